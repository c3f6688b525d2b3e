package dev.sortie.dispatch.records;

import dev.sortie.dispatch.OperationState;
import dev.sortie.dispatch.Stored;

/** The operation as it was last put. */
public record Settings(int format, OperationState state) implements Stored {
    @Override
    public String key() {
        return "operation";
    }
}
