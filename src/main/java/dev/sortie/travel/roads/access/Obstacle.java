package dev.sortie.travel.roads.access;

/** Why a vehicle cannot use an edge freely. */
public enum Obstacle {
    NONE,
    /** Open for reaching a site, and closed to through traffic. */
    NO_THROUGH_TRAFFIC,
    /** The same, for a vehicle above a weight limit from which deliveries are exempt. */
    THROUGH_WEIGHT,
    HEIGHT,
    WIDTH,
    WEIGHT,
    TRUCK_PERMIT,
    ROUGH,
    /** Of a kind that the profile avoids. */
    AVOIDED,
    IMPASSABLE,
    /** Closed to this kind of vehicle by a sign or a barrier. */
    BARRED,
    /** Not a road for this kind of vehicle at all, such as a footpath for a car. */
    NO_ROAD;

    public boolean stopsOnlyThroughTraffic() {
        return this == NO_THROUGH_TRAFFIC || this == THROUGH_WEIGHT;
    }

    public boolean blocks() {
        return this != NONE && !stopsOnlyThroughTraffic();
    }
}
