package dev.sortie.model;

import java.util.Map;

/** A kind of interchangeable goods; {@code size} is what one of them takes, by capacity unit. */
public record Commodity(Map<String, Double> size) {}
