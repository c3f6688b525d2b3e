package dev.sortie.dispatch;

import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Work;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request, what has been done of it, and what the plan says of the rest.
 *
 * @param ending null until it is done, cancelled or handed off
 */
record Order(
        int format,
        long serial,
        Request request,
        Served served,
        Verdict verdict,
        RequestState.@Nullable Status ending,
        List<String> warnings,
        Instant updatedAt,
        @Nullable String updatedBy)
        implements Stored {

    /**
     * The plan's word on whatever no route serves.
     *
     * @param stopIds the ids of stops that left the plan, kept for when they come back
     */
    record Verdict(boolean outsourced, @Nullable Unassigned unassigned, Map<StopType, String> stopIds) {
        static final Verdict NONE = new Verdict(false, null, Map.of());
    }

    @Override
    public String key() {
        return keyOf(id());
    }

    static String keyOf(String request) {
        return "request/" + request;
    }

    String id() {
        return request.id();
    }

    Order with(Served other) {
        return new Order(FORMAT, serial, request, other, verdict, ending, warnings, updatedAt, updatedBy);
    }

    Order with(Verdict other) {
        return new Order(FORMAT, serial, request, served, other, ending, warnings, updatedAt, updatedBy);
    }

    Order changedAt(Instant at, @Nullable String actor) {
        return new Order(FORMAT, serial, request, served, verdict, ending, warnings, at, actor);
    }

    Order ended(RequestState.Status status) {
        return new Order(FORMAT, serial, request, served, Verdict.NONE, status, warnings, updatedAt, updatedBy);
    }

    /** Whether a need has had all the goods that it asks for. */
    boolean supplied() {
        return request.work() instanceof Work.Need need
                && Quantities.beyond(need.deliver(), served.delivered()).isEmpty()
                && Quantities.beyond(need.collect(), served.collected()).isEmpty();
    }

    RequestState state(List<Booking> bookings) {
        Booking next = bookings.stream()
                .min(Comparator.comparing(booking -> booking.stop().start()))
                .orElse(null);
        double late = served.lateSeconds();
        for (Booking booking : bookings) {
            late = Math.max(late, booking.stop().lateSeconds());
        }
        return new RequestState(
                request,
                status(bookings),
                next == null ? served.vehicle() : next.vehicle(),
                next == null ? null : next.stop().start(),
                late,
                served.delivered(),
                served.collected(),
                verdict.unassigned(),
                ending == RequestState.Status.OUTSOURCED,
                served.declinedBy(),
                warnings,
                updatedAt,
                updatedBy);
    }

    private RequestState.Status status(List<Booking> bookings) {
        if (ending != null) {
            return ending;
        }
        if (bookings.isEmpty()) {
            return verdict.outsourced() ? RequestState.Status.OUTSOURCED : RequestState.Status.UNASSIGNED;
        }
        return served.begun()
                        || bookings.stream().anyMatch(booking -> booking.stop().critical())
                ? RequestState.Status.IN_PROGRESS
                : RequestState.Status.PLANNED;
    }
}
