package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Order;
import dev.sortie.dispatch.Stored;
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
public record OpenRequest(
        int format,
        long serial,
        Request request,
        Served served,
        Verdict verdict,
        RequestState.@Nullable Status ending,
        List<String> warnings,
        Instant updatedAt,
        @Nullable String updatedBy)
        implements Stored, Order {

    /**
     * What the plan does with the part of the request that no route serves.
     *
     * @param stopIds the ids of stops that left the plan, kept for when they come back
     */
    public record Verdict(boolean outsourced, @Nullable Unassigned unassigned, Map<StopType, String> stopIds) {
        public static final Verdict NONE = new Verdict(false, null, Map.of());
    }

    @Override
    public String key() {
        return keyOf(id());
    }

    public static String keyOf(String request) {
        return "request/" + request;
    }

    public String id() {
        return request.id();
    }

    public OpenRequest with(Served other) {
        return new OpenRequest(FORMAT, serial, request, other, verdict, ending, warnings, updatedAt, updatedBy);
    }

    public OpenRequest with(Verdict other) {
        return new OpenRequest(FORMAT, serial, request, served, other, ending, warnings, updatedAt, updatedBy);
    }

    public OpenRequest changedAt(Instant at, @Nullable String actor) {
        return new OpenRequest(FORMAT, serial, request, served, verdict, ending, warnings, at, actor);
    }

    public OpenRequest ended(RequestState.Status status) {
        return new OpenRequest(FORMAT, serial, request, served, Verdict.NONE, status, warnings, updatedAt, updatedBy);
    }

    /** Whether a need has had all the goods that it asks for. */
    public boolean supplied() {
        return request.work() instanceof Work.Need need
                && Quantities.beyond(need.deliver(), served.delivered()).isEmpty()
                && Quantities.beyond(need.collect(), served.collected()).isEmpty();
    }

    public RequestState state(List<PlannedStop> plannedStops) {
        PlannedStop next = plannedStops.stream()
                .min(Comparator.comparing(plannedStop -> plannedStop.stop().start()))
                .orElse(null);
        double late = served.lateSeconds();
        for (PlannedStop plannedStop : plannedStops) {
            late = Math.max(late, plannedStop.stop().lateSeconds());
        }
        return new RequestState(
                request,
                status(plannedStops),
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

    private RequestState.Status status(List<PlannedStop> plannedStops) {
        if (ending != null) {
            return ending;
        }
        if (plannedStops.isEmpty()) {
            return verdict.outsourced() ? RequestState.Status.OUTSOURCED : RequestState.Status.UNASSIGNED;
        }
        return served.begun()
                        || plannedStops.stream()
                                .anyMatch(plannedStop -> plannedStop.stop().critical())
                ? RequestState.Status.IN_PROGRESS
                : RequestState.Status.PLANNED;
    }
}
