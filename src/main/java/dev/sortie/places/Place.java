package dev.sortie.places;

import dev.sortie.model.Location;

/**
 * Something on the map that people know by name.
 *
 * @param name the name, or for an address the street and number
 * @param kind {@code address}, {@code street}, or OpenStreetMap's word for it, such as {@code village} or {@code school}
 * @param address as much of the street, number and town as the map has; it may be empty
 */
public record Place(String name, String kind, String address, Location.Geo location) {}
