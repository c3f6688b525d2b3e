package dev.sortie.api.access;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A role within a scope. As text it is {@code ROLE:OPERATION} or {@code driver:OPERATION:VEHICLE}, with the ids
 * percent-encoded and {@code *} for every one.
 *
 * @param operation null for every operation
 * @param vehicle null for every vehicle
 */
public record Grant(
        Role role, @Nullable String operation, @Nullable String vehicle) {
    private static final String EVERY = "*";

    /** Reads the text form; anything else grants nothing. */
    static Optional<Grant> parse(String text) {
        String[] parts = text.split(":", -1);
        for (Role role : Role.values()) {
            if (role.label().equals(parts[0]) && parts.length == (role == Role.DRIVER ? 3 : 2)) {
                try {
                    return Optional.of(new Grant(role, decode(parts[1]), parts.length == 3 ? decode(parts[2]) : null));
                } catch (IllegalArgumentException badEscape) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    public String text() {
        return role.label() + ":" + encode(operation) + (role == Role.DRIVER ? ":" + encode(vehicle) : "");
    }

    boolean covers(String someOperation) {
        return operation == null || operation.equals(someOperation);
    }

    private static @Nullable String decode(String id) {
        return id.equals(EVERY) ? null : URLDecoder.decode(id.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private static String encode(@Nullable String id) {
        return id == null
                ? EVERY
                : URLEncoder.encode(id, StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace(EVERY, "%2A");
    }
}
