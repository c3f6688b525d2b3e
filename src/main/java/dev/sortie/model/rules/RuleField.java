package dev.sortie.model.rules;

import java.util.Map;

/**
 * How users state a rule's limit. It is a number from 0 to {@code most}, and a vehicle that leaves it out has no limit.
 *
 * @param name the field in a vehicle's JSON, and the key under which it is stored; it can never change
 * @param label the caption in the console's form
 * @param description the sentence in the OpenAPI description
 * @param whole whether it must be a whole number
 * @param columns the titles that it may have in a table, each with the factor from that column's unit to the field's
 */
public record RuleField(
        String name, String label, String description, boolean whole, double most, Map<String, Double> columns) {}
