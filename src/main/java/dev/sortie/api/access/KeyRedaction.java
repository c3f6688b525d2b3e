package dev.sortie.api.access;

import io.quarkus.logging.LoggingFilter;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import org.jboss.logmanager.ExtLogRecord;
import org.jspecify.annotations.Nullable;

/** Blanks API keys in the log, where a library may quote the address that a tracker called. */
@LoggingFilter(name = "keys")
public final class KeyRedaction implements Filter {
    private static final Pattern KEY = Pattern.compile("sortie(_|%5[fF])[0-9a-f]{16,}");

    @Override
    public boolean isLoggable(LogRecord record) {
        if (record instanceof ExtLogRecord line) {
            @SuppressWarnings("deprecation") // A log filter has no formatter, so it uses the deprecated method.
            String message = line.getFormattedMessage();
            if (holdsKey(message)) {
                line.setMessage(blank(message), ExtLogRecord.FormatStyle.NO_FORMAT);
                line.setParameters(null);
            }
        }
        Throwable cause = record.getThrown();
        for (int depth = 0; cause != null && depth < 20; depth++, cause = cause.getCause()) {
            if (holdsKey(cause.getMessage())) {
                var blanked = new RuntimeException(blank(cause.toString()));
                blanked.setStackTrace(cause.getStackTrace());
                record.setThrown(blanked);
                break;
            }
        }
        return true;
    }

    private static boolean holdsKey(@Nullable String text) {
        return text != null && KEY.matcher(text).find();
    }

    private static String blank(String text) {
        return KEY.matcher(text).replaceAll(KeyFile.PREFIX + "...");
    }
}
