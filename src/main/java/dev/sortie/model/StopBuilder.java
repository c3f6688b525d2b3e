package dev.sortie.model;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a stop that differs from another in a few fields. */
public final class StopBuilder {
    private String id;
    private StopType type;
    private @Nullable String request;
    private @Nullable String depot;
    private Location location;
    private Instant arrival;
    private Instant start;
    private Instant departure;
    private Map<String, Long> unloaded;
    private Map<String, Long> loaded;
    private double lateSeconds;
    private boolean critical;
    private boolean violates;
    private @Nullable Meeting meeting;
    private Details details;

    StopBuilder(Stop stop) {
        id = stop.id();
        type = stop.type();
        request = stop.request();
        depot = stop.depot();
        location = stop.location();
        arrival = stop.arrival();
        start = stop.start();
        departure = stop.departure();
        unloaded = stop.unloaded();
        loaded = stop.loaded();
        lateSeconds = stop.lateSeconds();
        critical = stop.critical();
        violates = stop.violates();
        meeting = stop.meeting();
        details = stop.details();
    }

    public StopBuilder id(String value) {
        id = value;
        return this;
    }

    public StopBuilder type(StopType value) {
        type = value;
        return this;
    }

    public StopBuilder request(@Nullable String value) {
        request = value;
        return this;
    }

    public StopBuilder depot(@Nullable String value) {
        depot = value;
        return this;
    }

    public StopBuilder location(Location value) {
        location = value;
        return this;
    }

    public StopBuilder unloaded(Map<String, Long> value) {
        unloaded = value;
        return this;
    }

    public StopBuilder loaded(Map<String, Long> value) {
        loaded = value;
        return this;
    }

    public StopBuilder lateSeconds(double value) {
        lateSeconds = value;
        return this;
    }

    public StopBuilder critical(boolean value) {
        critical = value;
        return this;
    }

    public StopBuilder violates(boolean value) {
        violates = value;
        return this;
    }

    public StopBuilder meeting(@Nullable Meeting value) {
        meeting = value;
        return this;
    }

    public StopBuilder details(Details value) {
        details = value;
        return this;
    }

    public StopBuilder times(Instant arrives, Instant starts, Instant departs) {
        arrival = arrives;
        start = starts;
        departure = departs;
        return this;
    }

    public Stop build() {
        return new Stop(
                id,
                type,
                request,
                depot,
                location,
                arrival,
                start,
                departure,
                unloaded,
                loaded,
                lateSeconds,
                critical,
                violates,
                meeting,
                details);
    }
}
