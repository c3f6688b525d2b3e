package dev.sortie.api.problem;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.Internal;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Logs warnings that callers can cause at any rate: each at most once a minute, and about 100 a minute in all. */
@Internal
public final class RepeatedWarnings {
    private static final int MOST_A_MINUTE = 100;

    private final Logger log;
    private final Cache<String, Boolean> recent =
            Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();

    public RepeatedWarnings(Class<?> source) {
        this.log = Logger.getLogger(source);
    }

    /** Logs the message on one line, whatever a caller has put into it. */
    public void warn(String message) {
        recent.cleanUp();
        if (recent.estimatedSize() < MOST_A_MINUTE && recent.asMap().putIfAbsent(message, true) == null) {
            log.warn(message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
        }
    }
}
