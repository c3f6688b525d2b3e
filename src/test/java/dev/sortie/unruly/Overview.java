package dev.sortie.unruly;

import dev.sortie.dispatch.Dispatcher;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that a coordinator can see at one instant.
 *
 * @param requests every accepted request that the dispatcher still knows, finished or not
 */
record Overview(
        Instant now,
        Operation operation,
        Map<String, VehicleState> vehicles,
        Map<String, RequestState> requests,
        Map<String, Map<String, Long>> stock,
        List<TravelChange> changes) {
    /** Begins the name of the depot under which a vehicle's goods are fetched. */
    static final String ON_VEHICLE = "vehicle:";

    static Overview of(Dispatcher dispatcher, Instant now, Collection<String> accepted) {
        Map<String, VehicleState> vehicles = new TreeMap<>();
        dispatcher.vehicles().forEach(state -> vehicles.put(state.vehicle().id(), state));
        Map<String, RequestState> requests = new TreeMap<>();
        for (String id : accepted) {
            requests.compute(id, (same, none) -> dispatcher.request(id));
        }
        return new Overview(
                now,
                dispatcher.operation().operation(),
                vehicles,
                requests,
                dispatcher.stock(),
                dispatcher.travelChanges());
    }

    static boolean isOpen(RequestState state) {
        return state.status() != RequestState.Status.DONE
                && state.status() != RequestState.Status.CANCELLED
                && !state.handedOff();
    }

    /** 0 for priority A, and more for the lower ones. */
    static int rank(Request request) {
        return request.priority().charAt(0) - 'A';
    }

    List<Stop> stops() {
        return vehicles.values().stream()
                .flatMap(state -> state.route().stops().stream())
                .toList();
    }

    List<Stop> stopsOf(String request) {
        return stops().stream().filter(stop -> request.equals(stop.request())).toList();
    }

    /** The goods in each finite depot and on each vehicle, as a copy that may be changed. */
    Map<String, Map<String, Long>> holdings() {
        Map<String, Map<String, Long>> holdings = new TreeMap<>(stock);
        vehicles.forEach((id, state) -> holdings.put(ON_VEHICLE + id, state.load()));
        return holdings;
    }

    /** The kilograms that goods and shipments weigh; the generated days know no other unit. */
    double weight(Map<String, Long> goods, Collection<String> shipments) {
        double weight = 0;
        for (Map.Entry<String, Long> held : goods.entrySet()) {
            weight += Math.max(0, held.getValue())
                    * operation.commodity(held.getKey()).size().get("kg");
        }
        for (String id : shipments) {
            if (requests.containsKey(id) && requests.get(id).request().work() instanceof Work.Shipment shipment) {
                weight += shipment.size().get("kg");
            }
        }
        return weight;
    }

    static double capacity(Vehicle vehicle) {
        return vehicle.capacity().getOrDefault("kg", Double.POSITIVE_INFINITY);
    }
}
