package dev.sortie.model;

/** Where a vehicle starts or ends: in JSON, a depot's id or a location. */
public sealed interface Anchor {
    record AtDepot(String depot) implements Anchor {}

    record At(Location location) implements Anchor {}
}
