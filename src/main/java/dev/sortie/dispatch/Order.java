package dev.sortie.dispatch;

import dev.sortie.Internal;

/**
 * The type under which a {@link Memo} holds a finished request. The constructor of that public record names it, so it stays
 * in this package, and {@link OpenRequest} is its only implementation.
 */
@Internal
public interface Order {}
