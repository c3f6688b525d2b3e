package dev.sortie.api.limits;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.api.problem.Refusal;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** Holds each caller to a sustained rate, by the generic cell rate algorithm. */
@Singleton
public final class CallRate {
    private static final long BURST_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final int perSecond;
    private final LongSupplier nanos;

    /** For each caller, when its calls so far would have ended at exactly the sustained rate. */
    private final Cache<String, AtomicLong> paidUntil =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofMinutes(1)).build();

    @Inject
    CallRate(Limits limits) {
        this(limits.callsPerSecond(), System::nanoTime);
    }

    CallRate(int perSecond, LongSupplier nanos) {
        this.perSecond = Math.max(1, perSecond);
        this.nanos = nanos;
    }

    /** Counts one call, or refuses it with 429. */
    public void admit(String caller) {
        long now = nanos.getAsLong();
        long cost = 1_000_000_000L / perSecond;
        long before = paidUntil
                .get(caller, unused -> new AtomicLong(now))
                .getAndUpdate(until -> until - now >= BURST_NANOS ? until : Math.max(until, now) + cost);
        if (before - now >= BURST_NANOS) {
            throw new Refusal(
                            429,
                            "This key makes more than " + perSecond + " calls a second.",
                            "Send positions and requests in arrays, or raise sortie.limits.calls-per-second.")
                    .header("Retry-After", "1");
        }
    }
}
