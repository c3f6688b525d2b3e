package dev.sortie.model;

import java.util.Map;

/** What a vehicle costs. {@code perHour} is paid for regular time, {@code perOvertimeHour} for the time past it. */
public record Costs(
        double fixed,
        double perKm,
        double perTravelHour,
        double perHour,
        double perOvertimeHour,
        Map<String, Double> perLoadKm) {

    public static final Costs DEFAULT = new Costs(0, 0, 60, 0, 0, Map.of());
}
