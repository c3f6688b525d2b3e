package dev.sortie.travel;

import dev.sortie.model.Location;

/**
 * How far a vehicle has come on a leg. Plain data, to be stored with the vehicle.
 *
 * @param here where it is, and a valid start for another leg: in a matrix it has the index of the nearer end
 * @param share the part of the leg that lies behind it, from 0 to 1
 * @param at when it was there, in epoch seconds
 */
public record Underway(Location from, Location to, Location here, double share, double at) {
    public static Underway leaving(Location from, Location to, double departure) {
        return new Underway(from, to, from, 0, departure);
    }

    /** The same leg, further on. */
    public Underway moved(Location place, double shareDone, double time) {
        return new Underway(from, to, place, shareDone, time);
    }

    /** The same leg, with the vehicle not having moved until {@code time}. */
    public Underway heldUntil(double time) {
        return moved(here, share, Math.max(at, time));
    }
}
