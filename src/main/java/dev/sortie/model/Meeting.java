package dev.sortie.model;

import java.util.List;

/**
 * One side of a hand-over.
 *
 * @param partner the other vehicle
 * @param items the shipments that change hands
 * @param rides whether the courier boards the van and rides to the end of the route
 */
public record Meeting(String partner, List<String> items, boolean rides) {}
