package dev.sortie.model;

import dev.sortie.model.schema.SinceFormat;
import org.jspecify.annotations.Nullable;

/**
 * What a request tells the driver. In JSON these stand in the request or stop itself.
 *
 * @param metadata any JSON value, as compact JSON text
 * @param pickup the contact at a shipment's pickup, which in JSON stands in that end; null in a stop's details
 * @param dropoff likewise for the drop-off
 */
public record Details(
        @Nullable String name,
        @Nullable String address,
        @Nullable String phone,
        @Nullable String notes,
        @Nullable String metadata,
        @SinceFormat(2) @Nullable Contact pickup,
        @SinceFormat(2) @Nullable Contact dropoff) {

    public static final Details NONE = new Details(null, null, null, null, null);

    /** Who and what the driver finds at one end of a shipment. */
    public record Contact(
            @Nullable String name,
            @Nullable String address,
            @Nullable String phone,
            @Nullable String notes) {}

    /** Details that are the same at every stop. */
    public Details(
            @Nullable String name,
            @Nullable String address,
            @Nullable String phone,
            @Nullable String notes,
            @Nullable String metadata) {
        this(name, address, phone, notes, metadata, null, null);
    }

    /** The details for one stop of the request. Each field that the stop's end gives replaces the request's. */
    public Details at(StopType type) {
        if (pickup == null && dropoff == null) {
            return this;
        }
        Contact end = type == StopType.PICKUP ? pickup : type == StopType.DROPOFF ? dropoff : null;
        return end == null
                ? new Details(name, address, phone, notes, metadata)
                : new Details(
                        either(end.name(), name),
                        either(end.address(), address),
                        either(end.phone(), phone),
                        either(end.notes(), notes),
                        metadata);
    }

    private static @Nullable String either(@Nullable String preferred, @Nullable String fallback) {
        return preferred != null ? preferred : fallback;
    }
}
