package dev.sortie.api.access;

import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Someone who has been recognized.
 *
 * @param id tells callers apart, for the limit on rate
 * @param name what a change records as its actor
 * @param valid turns false when the key is revoked or the token expires
 */
record Identity(String id, String name, List<Grant> grants, BooleanSupplier valid) {}
