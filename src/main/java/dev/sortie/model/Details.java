package dev.sortie.model;

import org.jspecify.annotations.Nullable;

/**
 * What a request tells the driver. In JSON these stand in the request or stop itself.
 *
 * @param metadata any JSON value, as compact JSON text
 */
public record Details(
        @Nullable String name,
        @Nullable String address,
        @Nullable String phone,
        @Nullable String notes,
        @Nullable String metadata) {

    public static final Details NONE = new Details(null, null, null, null, null);
}
