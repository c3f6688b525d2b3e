package dev.sortie.dispatch;

/** The operation as it was last put. */
record Settings(int format, OperationState state) implements Stored {
    @Override
    public String key() {
        return "operation";
    }
}
