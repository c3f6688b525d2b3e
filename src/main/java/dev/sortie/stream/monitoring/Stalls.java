package dev.sortie.stream.monitoring;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Knows which channels make no progress and why, and reports that in health, metrics and the log. */
@Singleton
public final class Stalls {
    /** A shorter wait is not reported, since a change of leader or a takeover lasts some seconds. */
    static final Duration GRACE = Duration.ofSeconds(10);

    private static final Logger LOG = Logger.getLogger(Stalls.class);
    private static final Duration LOG_EVERY = Duration.ofMinutes(1);

    /** Why a channel makes no progress. Where several causes hold, the first in this order is reported. */
    public enum Cause {
        /** Kafka refuses Sortie's credentials, or an ACL forbids the call. */
        DENIED("denied"),
        /** Kafka answers a write with an error that trying again does not cure. */
        REJECTED("rejected"),
        /** Sortie's own code or the Kafka client throws, for example on a damaged segment. */
        FAULT("fault"),
        /** Kafka does not answer, or has too few replicas in sync. */
        KAFKA_UNAVAILABLE("kafkaUnavailable"),
        /** A Traccar record waits for the view, which tells whose device it is. */
        RESTORING("restoring"),
        /** A producer's open transaction hides the records behind it. */
        OPEN_TRANSACTION("openTransaction"),
        /** Entries wait in the log, and no instance commits any. */
        NOT_APPLIED("notApplied");

        final String label;

        Cause(String label) {
            this.label = label;
        }

        static Cause of(Throwable failure) {
            Throwable root = root(failure);
            if (root instanceof AuthenticationException || root instanceof AuthorizationException) {
                return DENIED;
            }
            if (root instanceof RetriableException
                    || root instanceof TimeoutException
                    || root instanceof io.smallrye.mutiny.TimeoutException) {
                return KAFKA_UNAVAILABLE;
            }
            return root instanceof ApiException ? REJECTED : FAULT;
        }
    }

    private record Stall(Cause cause, String detail, Instant since) {}

    private final InstantSource clock;
    private final List<Watch> watches = new CopyOnWriteArrayList<>();

    @Inject
    Stalls(Meters meters) {
        this(meters, InstantSource.system());
    }

    Stalls(Meters meters, InstantSource clock) {
        this.clock = clock;
        for (Channel channel : Channel.values()) {
            for (Cause cause : Cause.values()) {
                meters.stalledSeconds(
                        channel.label(),
                        cause.label,
                        () -> stallOf(channel)
                                .filter(stall -> stall.cause() == cause)
                                .map(this::seconds)
                                .orElse(0L));
            }
        }
    }

    /** Adds a place at which a channel can be held up. */
    public Watch watch(Channel channel) {
        var watch = new Watch(channel);
        watches.add(watch);
        return watch;
    }

    /** Down while any channel is stalled. The data names each such channel with its cause. */
    public HealthCheckResponse health() {
        var response = HealthCheckResponse.named("channels").up();
        for (Channel channel : Channel.values()) {
            stallOf(channel).ifPresent(stall -> response.down().withData(channel.label(), describe(stall)));
        }
        return response.build();
    }

    /** The innermost cause of a failure, as its class and message. */
    static String explain(Throwable failure) {
        Throwable root = root(failure);
        return root.getClass().getSimpleName() + (root.getMessage() == null ? "" : ": " + root.getMessage());
    }

    private static Throwable root(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause == null || failure instanceof ApiException ? failure : root(cause);
    }

    private Optional<Stall> stallOf(Channel channel) {
        return watches.stream()
                .filter(watch -> watch.channel == channel)
                .flatMap(watch -> watch.overdue().stream())
                .min(Comparator.comparing(Stall::cause));
    }

    private long seconds(Stall stall) {
        return Duration.between(stall.since(), clock.instant()).toSeconds();
    }

    private String describe(Stall stall) {
        return "no progress for %d s (%s): %s".formatted(seconds(stall), stall.cause().label, stall.detail());
    }

    /** One place at which a channel can be held up. Its owner reports the result of each attempt to go on. */
    public final class Watch {
        private final Channel channel;
        private @Nullable Stall stall;
        private @Nullable Instant loggedAt;

        private Watch(Channel channel) {
            this.channel = channel;
        }

        public void blocked(String action, Throwable failure) {
            blocked(Cause.of(failure), action + ": " + explain(failure));
        }

        public synchronized void blocked(Cause cause, String detail) {
            Instant now = clock.instant();
            Stall present = new Stall(cause, detail, stall == null ? now : stall.since());
            stall = present;
            if (overdue().isPresent() && (loggedAt == null || now.isAfter(loggedAt.plus(LOG_EVERY)))) {
                loggedAt = now;
                LOG.errorf("The %s channel has made %s", channel.label(), describe(present));
            }
        }

        public synchronized void progressed() {
            if (stall != null && overdue().isPresent()) {
                LOG.infof(
                        "The %s channel goes on after %d s (%s)", channel.label(), seconds(stall), stall.cause().label);
            }
            stall = null;
            loggedAt = null;
        }

        private synchronized Optional<Stall> overdue() {
            return Optional.ofNullable(stall).filter(present -> seconds(present) >= GRACE.toSeconds());
        }
    }
}
