package dev.sortie.model.checks;

import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.InvalidInput.Kind;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Position;
import dev.sortie.model.Priority;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, with {@link InvalidInput}, whatever contradicts an operation. Fields are named from the thing checked.
 * Whether a vehicle, request or stop exists is live state, and for the dispatcher to say. Cheap to make; for one thread.
 */
public final class Checks {
    private final Operation operation;
    private final Places places;

    private Checks(Operation operation, @Nullable Location known) {
        this.operation = operation;
        this.places = new Places(operation, known);
    }

    public static Checks of(Operation operation) {
        return new Checks(operation, null);
    }

    /** With any location already accepted, which tells plane from globe in an operation that has no depot. */
    public static Checks of(Operation operation, @Nullable Location known) {
        return new Checks(operation, known);
    }

    /** Checks that an operation agrees with itself. */
    public static void operation(Operation operation) {
        Checks checks = of(operation);
        distinct("depots", operation.depots(), Depot::id);
        each("depots", operation.depots(), depot -> {
            checks.places.stop("location", depot.location());
            checks.goods("stock", depot.stock());
        });
    }

    /** Checks a whole scenario, its later events included. */
    public static void scenario(Scenario scenario) {
        ScenarioChecks.check(scenario);
    }

    /** Checks what an event says. Fields are named from the event's body; a new operation also needs {@link #keeps}. */
    public void change(Change change) {
        if (change instanceof Change.Fix fix) {
            position(fix.position());
        } else if (change instanceof Change.PutRequest put) {
            request(put.request());
        } else if (change instanceof Change.PutVehicle put) {
            vehicle(put.vehicle());
        } else if (change instanceof Change.PutOperation put) {
            operation(put.operation());
        } else if (change instanceof Change.PutTravelChange put) {
            travelChange(put.travelChange());
        } else if (change instanceof Change.Reported reported) {
            goods("unloaded", reported.report().unloaded());
            goods("loaded", reported.report().loaded());
        } else if (change instanceof Change.Adjust adjust) {
            if (adjust.adjustment().depot() != null) {
                depot("depot", adjust.adjustment().depot());
            }
            goods("change", adjust.adjustment().change());
        }
    }

    public void position(Position position) {
        places.point("location", position.location());
    }

    public void request(Request request) {
        if (!Priority.DEFAULTS.containsKey(request.priority())) {
            Set<String> names = new HashSet<>(Priority.DEFAULTS.keySet());
            names.addAll(operation.priorities().keySet());
            known("priority", Kind.UNKNOWN_PRIORITY, "priority", request.priority(), names);
        }
        if (request.work() instanceof Work.Need need) {
            places.stop("location", need.site().location());
            goods("deliver", need.deliver());
            goods("collect", need.collect());
        } else if (request.work() instanceof Work.Shipment shipment) {
            end("pickup", shipment.pickup());
            end("dropoff", shipment.dropoff());
        }
    }

    public void vehicle(Vehicle vehicle) {
        references(vehicle);
        vehicle.capacity().forEach((unit, limit) -> {
            double carried = 0;
            for (Map.Entry<String, Long> goods : vehicle.load().entrySet()) {
                carried += goods.getValue()
                        * operation.commodity(goods.getKey()).size().getOrDefault(unit, 0.0);
            }
            if (carried > limit + 1e-6) {
                throw new InvalidInput(
                        "load",
                        plain(carried) + " " + unit,
                        "is more than the capacity of " + plain(limit),
                        "Lower the load or raise capacity." + unit + ".");
            }
        });
    }

    public void travelChange(TravelChange change) {
        if (change.area() instanceof Area.Circle circle) {
            drawn("area.center", circle.center());
        } else if (change.area() instanceof Area.Link link) {
            places.point("area.link.from", link.from());
            places.point("area.link.to", link.to());
        } else if (change.area() instanceof Area.Polygon polygon) {
            try {
                places.point("area.coordinates", polygon.rings().get(0).get(0));
            } catch (InvalidInput misfit) {
                throw new InvalidInput(
                        misfit.field(),
                        null,
                        misfit.problem(),
                        "On the globe give [lon, lat] in degrees; on a plane give [x, y] in meters, some beyond 180.");
            }
        }
    }

    /** Checks that this operation, about to replace another, still has all that the things in it name. */
    public void keeps(Collection<Vehicle> vehicles, Collection<Request> requests, Collection<TravelChange> changes) {
        vehicles.forEach(vehicle -> kept("vehicle", vehicle.id(), () -> references(vehicle)));
        requests.forEach(request -> kept("request", request.id(), () -> request(request)));
        changes.forEach(change -> kept("travel change", change.id(), () -> travelChange(change)));
    }

    /** Checks that every commodity in a table of quantities is the operation's. */
    public void goods(String field, @Nullable Map<String, Long> quantities) {
        if (quantities != null) {
            for (String name : quantities.keySet()) {
                known(
                        field + "." + name,
                        Kind.UNKNOWN_COMMODITY,
                        "commodity",
                        name,
                        operation.commodities().keySet());
            }
        }
    }

    /** Checks that no two items of a list share an id. */
    public static <T> void distinct(String field, List<T> items, Function<T, String> id) {
        Map<String, Integer> seen = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            String name = id.apply(items.get(i));
            Integer first = seen.putIfAbsent(name, i);
            if (first != null) {
                throw new InvalidInput(
                        field + "[" + i + "].id",
                        quoted(name),
                        "repeats the id of " + field + "[" + first + "]",
                        "Give each its own id.");
            }
        }
    }

    static <T> void each(String field, List<T> items, Consumer<T> check) {
        for (int i = 0; i < items.size(); i++) {
            try {
                check.accept(items.get(i));
            } catch (InvalidInput refusal) {
                throw refusal.under(field + "[" + i + "]");
            }
        }
    }

    static void known(String field, Kind kind, String thing, String name, Collection<String> names) {
        if (!names.contains(name)) {
            throw new InvalidInput(
                    kind,
                    field,
                    quoted(name),
                    "the operation has no such " + thing,
                    // "Low" is as near to "A" as to "C" in spelling, so no priority is offered as the one meant.
                    (kind == Kind.UNKNOWN_PRIORITY
                                    ? "Give one of " + String.join(", ", new TreeSet<>(names))
                                            + "; A is the most urgent."
                                    : Spelling.offer(name, names))
                            + " If it is new, add it to the operation first.");
        }
    }

    private void references(Vehicle vehicle) {
        known(
                "profile",
                Kind.UNKNOWN_PROFILE,
                "profile",
                vehicle.profile(),
                operation.profiles().keySet());
        anchor("start", vehicle.start());
        anchor("end", vehicle.end());
        goods("load", vehicle.load());
        if (vehicle.loadsAt() != null) {
            each("loadsAt", vehicle.loadsAt(), name -> depot("", name));
        }
    }

    private void end(String field, Site site) {
        if (site.location() instanceof Location.OfDepot named) {
            depot(field + ".depot", named.depot());
        } else {
            places.stop(field + ".location", site.location());
        }
    }

    private void anchor(String field, @Nullable Anchor anchor) {
        if (anchor instanceof Anchor.AtDepot at) {
            depot(field, at.depot());
        } else if (anchor instanceof Anchor.At at) {
            places.stop(field, at.location());
        }
    }

    private void depot(String field, String name) {
        known(
                field,
                Kind.UNKNOWN_DEPOT,
                "depot",
                name,
                operation.depots().stream().map(Depot::id).toList());
    }

    private void drawn(String field, Location location) {
        places.point(field, location);
        if (location instanceof Location.Indexed && !Places.onGlobe(location)) {
            throw new InvalidInput(
                    field, null, "a circle needs coordinates", "Add lat and lon, or name a link between two indexes.");
        }
    }

    private static void kept(String kind, String id, Runnable check) {
        try {
            check.run();
        } catch (InvalidInput refusal) {
            String user = kind + " " + quoted(id);
            throw new InvalidInput(
                    partOfOperation(refusal),
                    refusal.value(),
                    "no longer suits " + user + " (" + refusal.field() + ": " + refusal.problem() + ")",
                    "Keep what it needs, or change or remove " + user + " first.");
        }
    }

    private static String partOfOperation(InvalidInput refusal) {
        return switch (refusal.kind()) {
            case UNKNOWN_COMMODITY -> "commodities";
            case UNKNOWN_PRIORITY -> "priorities";
            case UNKNOWN_DEPOT, OTHER_COORDINATES -> "depots";
            default -> "profiles";
        };
    }

    private static String quoted(String name) {
        return "\"" + name + "\"";
    }

    private static String plain(double amount) {
        return BigDecimal.valueOf(amount)
                .round(MathContext.DECIMAL64)
                .stripTrailingZeros()
                .toPlainString();
    }
}
