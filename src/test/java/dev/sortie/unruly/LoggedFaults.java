package dev.sortie.unruly;

import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Takes the exceptions that the solver survives and only logs, and keeps them off the console, until it is closed. */
final class LoggedFaults extends Handler {
    private final Logger logger = Logger.getLogger("dev.sortie");
    private final Consumer<Throwable> faults;

    LoggedFaults(Consumer<Throwable> faults) {
        this.faults = faults;
        logger.addHandler(this);
        logger.setUseParentHandlers(false);
    }

    @Override
    public void publish(LogRecord record) {
        if (record.getThrown() != null) {
            faults.accept(record.getThrown());
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        logger.removeHandler(this);
        logger.setUseParentHandlers(true);
    }
}
