package dev.sortie.dispatch.state;

import dev.sortie.dispatch.Archive;
import dev.sortie.dispatch.Memo;
import dev.sortie.dispatch.Stored;
import dev.sortie.dispatch.records.ActiveTravelChange;
import dev.sortie.dispatch.records.Counters;
import dev.sortie.dispatch.records.DepotPause;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.dispatch.records.LiveRoute;
import dev.sortie.dispatch.records.Observations;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.RecentPickups;
import dev.sortie.dispatch.records.Settings;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.model.Cost;
import dev.sortie.model.Event;
import dev.sortie.model.Operation;
import dev.sortie.model.RequestState;
import dev.sortie.model.Route;
import dev.sortie.travel.Atlas;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a dispatcher knows. Every change goes through {@link #put} or {@link #remove}, which note it for the host. */
public final class DispatchState {
    private static final Duration MEMORY = Duration.ofDays(7);

    public final String id;
    public final Archive archive;
    public final TravelConditions conditions;
    public final PendingReplan pendingReplan = new PendingReplan();
    public final StopIndex stops = new StopIndex();
    public final Map<String, FleetVehicle> vehicles = new LinkedHashMap<>();
    public final Map<String, OpenRequest> requests = new LinkedHashMap<>();
    public final Map<String, Stock> stocks = new TreeMap<>();
    public final Map<String, ActiveTravelChange> travelChanges = new TreeMap<>();
    public final Map<String, DepotPause> depotPauses = new TreeMap<>();
    public final HeldIndex held = new HeldIndex();

    /** For each route that has been edited, the route as it was last published. */
    public final Map<String, Route> unpublished = new LinkedHashMap<>();

    private final Map<String, LiveRoute> routes = new HashMap<>();
    private final Map<String, VehicleLocation> locations = new HashMap<>();
    private final Map<String, String> devices = new HashMap<>();

    /** What each route cost when it was last evaluated. Not stored: the first re-plan looks at them all. */
    public final Map<String, Cost> routeCosts = new TreeMap<>();

    public PendingEffects pendingEffects = new PendingEffects();
    public Counters counters = Counters.EMPTY;
    public Observations observations = Observations.NONE;
    public RecentPickups recentPickups = RecentPickups.NONE;

    public @Nullable Settings settings;

    /** Whether requests or the plan's cost have changed since the plan's version last rose. */
    public boolean planEdited;

    /** Whether no more events will come, so that idle vehicles may go to their end. */
    public boolean windingDown;

    public Instant wall = Instant.EPOCH;
    public Instant now = Instant.EPOCH;

    public DispatchState(String id, Atlas atlas, Archive archive, Iterable<? extends Stored> records) {
        this.id = id;
        this.archive = archive;
        conditions = new TravelConditions(this, atlas);
        List<Stored> sorted = new ArrayList<>();
        records.forEach(sorted::add);
        sorted.sort(Comparator.comparingLong(record -> record instanceof OpenRequest openRequest
                ? openRequest.serial()
                : record instanceof FleetVehicle fleetVehicle ? fleetVehicle.serial() : 0));
        for (Stored record : sorted) {
            if (record.format() > Stored.FORMAT) {
                throw new IllegalStateException("Record " + record.key() + " of " + id + " has format "
                        + record.format() + ", which only a later version of Sortie can read");
            }
            index(record);
        }
    }

    public DispatchState copy(Archive other) {
        DispatchState copy = new DispatchState(id, conditions.atlas(), other, records());
        copy.wall = wall;
        copy.now = now;
        copy.windingDown = windingDown;
        return copy;
    }

    public List<Stored> records() {
        List<Stored> all = new ArrayList<>(List.of(counters, observations, recentPickups));
        if (settings != null) {
            all.add(settings);
        }
        Stream.of(stocks, depotPauses, travelChanges, vehicles, routes, locations, requests)
                .forEach(table -> all.addAll(table.values()));
        all.addAll(held.all());
        return all;
    }

    /** Moves the operation's clock on. It never goes back, though the host's may. */
    public void setClock(Instant wallTime) {
        wall = wallTime;
        if (settings != null) {
            now = Times.later(now, settings.state().timeAt(wallTime));
        }
    }

    public Operation operation() {
        if (settings == null) {
            throw Rejection.unknown("operation", id, "operation", HeldEvent.Awaited.OPERATION);
        }
        return settings.state().operation();
    }

    public FleetVehicle vehicle(String vehicle) {
        return Objects.requireNonNull(vehicles.get(vehicle), vehicle);
    }

    /** The vehicle that an event names. */
    public FleetVehicle namedVehicle(String vehicle) {
        FleetVehicle fleetVehicle = vehicles.get(vehicle);
        if (fleetVehicle == null || fleetVehicle.retired()) {
            throw Rejection.unknown("vehicle", vehicle, "vehicle", HeldEvent.Awaited.VEHICLE);
        }
        return fleetVehicle;
    }

    /** The vehicle that a tracker's id stands for; the id itself if no vehicle lists it. */
    public String ownerOf(String device) {
        return vehicles.containsKey(device) ? device : devices.getOrDefault(device, device);
    }

    public LiveRoute route(String vehicle) {
        return Objects.requireNonNull(routes.get(vehicle), vehicle);
    }

    public VehicleLocation location(String vehicle) {
        return Objects.requireNonNull(locations.get(vehicle), vehicle);
    }

    /** A request, open or finished. */
    public @Nullable OpenRequest request(String request) {
        OpenRequest open = requests.get(request);
        Memo memo = open == null ? recall(OpenRequest.keyOf(request)) : null;
        return memo == null ? open : (OpenRequest) memo.request();
    }

    /**
     * The time to record for an event about a thing that last changed at {@code last}. It is null if the event is older,
     * and so must be passed over. An event without a time is from now, and always wins.
     */
    public @Nullable Instant stamp(Event event, @Nullable Instant last) {
        Instant at = event.at();
        if (at == null) {
            return Times.later(now, last);
        }
        if (last != null && at.isBefore(last)) {
            warn("A " + event.change().type() + " event from " + at
                    + " was passed over, because the same thing was changed at " + last
                    + ". To apply it, send it with a later time or with none.");
            return null;
        }
        return at;
    }

    /** Tells the sender of the present event what did not apply as given, or what looks wrong. */
    public void warn(String sentence) {
        pendingEffects.warnings.add(sentence);
    }

    /** Asks for a re-plan that times every route afresh. */
    public void retimeAll(String cause) {
        pendingReplan.replan(cause);
        vehicles.keySet().forEach(vehicle -> pendingReplan.retime(vehicle, cause));
        pendingReplan.searchAgain();
    }

    public long nextSerial() {
        put(counters.nextSerial());
        return counters.serial();
    }

    /** Moves a request that is over to the archive. */
    public void finish(OpenRequest openRequest, RequestState.Status ending) {
        remove(openRequest);
        archive.put(
                archiveKey(openRequest.key()),
                new Memo(Stored.FORMAT, wall.plus(MEMORY), openRequest.ended(ending), openRequest.updatedAt()));
    }

    public void remember(String key, Instant at) {
        archive.put(archiveKey(key), new Memo(Stored.FORMAT, wall.plus(MEMORY), null, at));
    }

    public @Nullable Memo recall(String key) {
        Memo memo = archive.get(archiveKey(key));
        return memo == null || memo.expires().isBefore(wall) ? null : memo;
    }

    private String archiveKey(String key) {
        return counters.closings() == 0 ? key : counters.closings() + "/" + key;
    }

    public void put(Stored record) {
        if (record instanceof LiveRoute liveRoute) {
            LiveRoute before = routes.get(liveRoute.route().vehicle());
            if (liveRoute.equals(before)) {
                return;
            }
            unpublished.putIfAbsent(liveRoute.route().vehicle(), (before == null ? liveRoute : before).route());
        } else if (record instanceof OpenRequest openRequest) {
            pendingEffects.requests.add(openRequest.id());
            planEdited = true;
        }
        index(record);
        pendingEffects.wrote(record);
    }

    public void remove(Stored record) {
        if (record instanceof OpenRequest openRequest) {
            requests.remove(openRequest.id());
            pendingEffects.requests.add(openRequest.id());
            planEdited = true;
        } else if (record instanceof FleetVehicle fleetVehicle) {
            vehicles.remove(fleetVehicle.id());
            devices.values().removeIf(fleetVehicle.id()::equals);
        } else if (record instanceof LiveRoute liveRoute) {
            stops.remove(liveRoute);
            routes.remove(liveRoute.route().vehicle());
        } else if (record instanceof VehicleLocation place) {
            locations.remove(place.vehicle());
        } else if (record instanceof Stock stock) {
            stocks.remove(stock.depot());
        } else if (record instanceof DepotPause pause) {
            depotPauses.remove(pause.depot());
        } else if (record instanceof ActiveTravelChange active) {
            travelChanges.remove(active.change().id());
            conditions.forget();
        } else if (record instanceof HeldEvent waiting) {
            held.remove(waiting);
        } else if (record instanceof Observations) {
            observations = Observations.NONE;
        } else if (record instanceof RecentPickups) {
            recentPickups = RecentPickups.NONE;
        } else if (record instanceof Settings) {
            settings = null;
        }
        pendingEffects.removed(record);
    }

    private void index(Stored record) {
        if (record instanceof VehicleLocation place) {
            locations.put(place.vehicle(), place);
        } else if (record instanceof OpenRequest openRequest) {
            requests.put(openRequest.id(), openRequest);
        } else if (record instanceof LiveRoute liveRoute) {
            LiveRoute before = routes.put(liveRoute.route().vehicle(), liveRoute);
            if (before != null) {
                stops.remove(before);
            }
            stops.add(liveRoute);
        } else if (record instanceof FleetVehicle fleetVehicle) {
            FleetVehicle before = vehicles.put(fleetVehicle.id(), fleetVehicle);
            if (before != null) {
                before.vehicle().devices().forEach(device -> devices.remove(device, fleetVehicle.id()));
            }
            if (!fleetVehicle.retired()) {
                fleetVehicle.vehicle().devices().forEach(device -> devices.put(device, fleetVehicle.id()));
            }
        } else if (record instanceof Observations seen) {
            observations = seen;
        } else if (record instanceof RecentPickups pickups) {
            recentPickups = pickups;
        } else if (record instanceof Counters counted) {
            counters = counted;
        } else if (record instanceof Stock stock) {
            stocks.put(stock.depot(), stock);
        } else if (record instanceof DepotPause pause) {
            depotPauses.put(pause.depot(), pause);
        } else if (record instanceof ActiveTravelChange active) {
            travelChanges.put(active.change().id(), active);
            conditions.forget();
        } else if (record instanceof HeldEvent waiting) {
            held.add(waiting);
        } else if (record instanceof Settings put) {
            settings = put;
            conditions.forget();
        }
    }
}
