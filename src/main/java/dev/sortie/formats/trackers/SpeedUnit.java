package dev.sortie.formats.trackers;

/** The units in which trackers state speed. */
enum SpeedUnit {
    KNOTS(1.852),
    MPS(3.6),
    KPH(1),
    MPH(1.609344);

    private final double kph;

    SpeedUnit(double kph) {
        this.kph = kph;
    }

    double toKph(double speed) {
        return speed * kph;
    }
}
