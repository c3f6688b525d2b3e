package dev.sortie.formats.tables.imports;

/**
 * What to do with rows whose ids are in use.
 *
 * @param open for a vehicle, or a request that is not finished
 * @param finished for a request that is done, cancelled or handed off. {@code AMEND} leaves such a request alone
 */
public record KnownIds(Policy open, Policy finished) {
    public enum Policy {
        /** Refuse the whole import if the row differs. */
        REFUSE,
        /** Change the fields that the row gives. */
        AMEND,
        /** Change every field, as an item of JSON does to a vehicle. */
        REPLACE,
        SKIP,
        /** Add the row as a new request. */
        REPEAT
    }

    public static KnownIds of(Policy policy) {
        return new KnownIds(policy, policy);
    }
}
