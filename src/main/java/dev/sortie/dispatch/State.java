package dev.sortie.dispatch;

import dev.sortie.model.Cost;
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
final class State {
    private static final Duration MEMORY = Duration.ofDays(7);

    final String id;
    final Archive archive;
    final Conditions conditions;
    final Agenda agenda = new Agenda();
    final Bookings bookings = new Bookings();
    final Map<String, Crew> crews = new LinkedHashMap<>();
    final Map<String, Order> orders = new LinkedHashMap<>();
    final Map<String, Stock> stocks = new TreeMap<>();
    final Map<String, Hindrance> hindrances = new TreeMap<>();
    final HeldIndex held = new HeldIndex();

    /** For each route that has been edited, the route as it was last published. */
    final Map<String, Route> unpublished = new LinkedHashMap<>();

    private final Map<String, Itinerary> itineraries = new HashMap<>();
    private final Map<String, Whereabouts> whereabouts = new HashMap<>();
    private final Map<String, String> devices = new HashMap<>();

    /** What each route cost when it was last evaluated. Not stored: the first re-plan looks at them all. */
    final Map<String, Cost> routeCosts = new TreeMap<>();

    Journal journal = new Journal();
    Ledger ledger = Ledger.EMPTY;
    Observations observations = Observations.NONE;
    Origins origins = Origins.NONE;

    @Nullable
    Settings settings;

    /** Whether requests or the plan's cost have changed since the plan's version last rose. */
    boolean planEdited;

    /** Whether no more events will come, so that idle vehicles may go to their end. */
    boolean windingDown;

    Instant wall = Instant.EPOCH;
    Instant now = Instant.EPOCH;

    State(String id, Atlas atlas, Archive archive, Iterable<? extends Stored> records) {
        this.id = id;
        this.archive = archive;
        conditions = new Conditions(this, atlas);
        List<Stored> sorted = new ArrayList<>();
        records.forEach(sorted::add);
        sorted.sort(Comparator.comparingLong(record ->
                record instanceof Order order ? order.serial() : record instanceof Crew crew ? crew.serial() : 0));
        for (Stored record : sorted) {
            if (record.format() > Stored.FORMAT) {
                throw new IllegalStateException("Record " + record.key() + " of " + id + " has format "
                        + record.format() + ", which only a later version of Sortie can read");
            }
            index(record);
        }
    }

    State copy(Archive other) {
        State copy = new State(id, conditions.atlas(), other, records());
        copy.wall = wall;
        copy.now = now;
        copy.windingDown = windingDown;
        return copy;
    }

    List<Stored> records() {
        List<Stored> all = new ArrayList<>(List.of(ledger, observations, origins));
        if (settings != null) {
            all.add(settings);
        }
        Stream.of(stocks, hindrances, crews, itineraries, whereabouts, orders)
                .forEach(table -> all.addAll(table.values()));
        all.addAll(held.all());
        return all;
    }

    /** Moves the operation's clock on. It never goes back, though the host's may. */
    void setClock(Instant wallTime) {
        wall = wallTime;
        if (settings != null) {
            now = Times.later(now, settings.state().timeAt(wallTime));
        }
    }

    Operation operation() {
        if (settings == null) {
            throw Rejection.unknown("operation", id, "operation", Held.Awaited.OPERATION);
        }
        return settings.state().operation();
    }

    Crew crew(String vehicle) {
        return Objects.requireNonNull(crews.get(vehicle), vehicle);
    }

    /** The vehicle that an event names. */
    Crew namedCrew(String vehicle) {
        Crew crew = crews.get(vehicle);
        if (crew == null || crew.retired()) {
            throw Rejection.unknown("vehicle", vehicle, "vehicle", Held.Awaited.VEHICLE);
        }
        return crew;
    }

    /** The vehicle that a tracker's id stands for; the id itself if no vehicle lists it. */
    String ownerOf(String device) {
        return crews.containsKey(device) ? device : devices.getOrDefault(device, device);
    }

    Itinerary itinerary(String vehicle) {
        return Objects.requireNonNull(itineraries.get(vehicle), vehicle);
    }

    Whereabouts whereabouts(String vehicle) {
        return Objects.requireNonNull(whereabouts.get(vehicle), vehicle);
    }

    /** A request, open or finished. */
    @Nullable
    Order order(String request) {
        Order open = orders.get(request);
        Memo memo = open == null ? recall(Order.keyOf(request)) : null;
        return memo == null ? open : memo.request();
    }

    long nextSerial() {
        put(ledger.nextSerial());
        return ledger.serial();
    }

    /** Moves a request that is over to the archive. */
    void finish(Order order, RequestState.Status ending) {
        remove(order);
        archive.put(
                era(order.key()), new Memo(Stored.FORMAT, wall.plus(MEMORY), order.ended(ending), order.updatedAt()));
    }

    void remember(String key, Instant at) {
        archive.put(era(key), new Memo(Stored.FORMAT, wall.plus(MEMORY), null, at));
    }

    @Nullable
    Memo recall(String key) {
        Memo memo = archive.get(era(key));
        return memo == null || memo.expires().isBefore(wall) ? null : memo;
    }

    private String era(String key) {
        return ledger.closings() == 0 ? key : ledger.closings() + "/" + key;
    }

    void put(Stored record) {
        if (record instanceof Itinerary itinerary) {
            Itinerary before = itineraries.get(itinerary.route().vehicle());
            if (itinerary.equals(before)) {
                return;
            }
            unpublished.putIfAbsent(itinerary.route().vehicle(), (before == null ? itinerary : before).route());
        } else if (record instanceof Order order) {
            journal.requests.add(order.id());
            planEdited = true;
        }
        index(record);
        journal.wrote(record);
    }

    void remove(Stored record) {
        if (record instanceof Order order) {
            orders.remove(order.id());
            journal.requests.add(order.id());
            planEdited = true;
        } else if (record instanceof Crew crew) {
            crews.remove(crew.id());
            devices.values().removeIf(crew.id()::equals);
        } else if (record instanceof Itinerary itinerary) {
            bookings.remove(itinerary);
            itineraries.remove(itinerary.route().vehicle());
        } else if (record instanceof Whereabouts place) {
            whereabouts.remove(place.vehicle());
        } else if (record instanceof Stock stock) {
            stocks.remove(stock.depot());
        } else if (record instanceof Hindrance hindrance) {
            hindrances.remove(hindrance.change().id());
            conditions.forget();
        } else if (record instanceof Held waiting) {
            held.remove(waiting);
        } else if (record instanceof Observations) {
            observations = Observations.NONE;
        } else if (record instanceof Origins) {
            origins = Origins.NONE;
        } else if (record instanceof Settings) {
            settings = null;
        }
        journal.removed(record);
    }

    private void index(Stored record) {
        if (record instanceof Whereabouts place) {
            whereabouts.put(place.vehicle(), place);
        } else if (record instanceof Order order) {
            orders.put(order.id(), order);
        } else if (record instanceof Itinerary itinerary) {
            Itinerary before = itineraries.put(itinerary.route().vehicle(), itinerary);
            if (before != null) {
                bookings.remove(before);
            }
            bookings.add(itinerary);
        } else if (record instanceof Crew crew) {
            Crew before = crews.put(crew.id(), crew);
            if (before != null) {
                before.vehicle().devices().forEach(device -> devices.remove(device, crew.id()));
            }
            if (!crew.retired()) {
                crew.vehicle().devices().forEach(device -> devices.put(device, crew.id()));
            }
        } else if (record instanceof Observations seen) {
            observations = seen;
        } else if (record instanceof Origins arisen) {
            origins = arisen;
        } else if (record instanceof Ledger counters) {
            ledger = counters;
        } else if (record instanceof Stock stock) {
            stocks.put(stock.depot(), stock);
        } else if (record instanceof Hindrance hindrance) {
            hindrances.put(hindrance.change().id(), hindrance);
            conditions.forget();
        } else if (record instanceof Held waiting) {
            held.add(waiting);
        } else if (record instanceof Settings put) {
            settings = put;
            conditions.forget();
        }
    }
}
