package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Quantities;
import dev.sortie.dispatch.records.Stops;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Meeting;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Work;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a vehicle carries at one point of its route. */
public record OnBoard(Map<String, Long> goods, List<String> shipments) {

    public static OnBoard of(FleetVehicle fleetVehicle) {
        return new OnBoard(fleetVehicle.load(), fleetVehicle.shipments());
    }

    public OnBoard after(Stop stop) {
        List<String> items = new ArrayList<>(shipments);
        Meeting meeting = stop.meeting();
        List<String> moved =
                meeting != null ? meeting.items() : stop.request() != null ? List.of(stop.request()) : List.of();
        if (stop.type() == StopType.PICKUP || stop.type() == StopType.TAKE_OVER) {
            items.addAll(moved);
        } else if (stop.type() == StopType.DROPOFF || stop.type() == StopType.HAND_OVER) {
            items.removeAll(moved);
        }
        return new OnBoard(
                Quantities.plus(Quantities.beyond(goods, stop.unloaded()), stop.loaded()), List.copyOf(items));
    }

    /** The size of each shipment, by request. */
    public Map<String, Map<String, Double>> sizes(DispatchState state) {
        Map<String, Map<String, Double>> sizes = new LinkedHashMap<>();
        for (String item : shipments) {
            OpenRequest openRequest = state.requests.get(item);
            if (openRequest != null && openRequest.request().work() instanceof Work.Shipment shipment) {
                sizes.put(item, shipment.size());
            }
        }
        return sizes;
    }

    /** How much of a capacity unit all this takes. */
    double size(DispatchState state, String unit) {
        double size = 0;
        for (Map.Entry<String, Long> held : goods.entrySet()) {
            size += held.getValue()
                    * state.operation().commodity(held.getKey()).size().getOrDefault(unit, 0.0);
        }
        return size
                + sizes(state).values().stream()
                        .mapToDouble(item -> item.getOrDefault(unit, 0.0))
                        .sum();
    }

    /** A unit in which this is over a vehicle's capacity, and more than it carried before; null if there is none. */
    public @Nullable String excess(DispatchState state, Vehicle vehicle, OnBoard before) {
        for (Map.Entry<String, Double> limit : new TreeMap<>(vehicle.capacity()).entrySet()) {
            String unit = limit.getKey();
            if (size(state, unit) > Math.max(limit.getValue(), before.size(state, unit)) + 1e-6) {
                return unit;
            }
        }
        return null;
    }

    /** The stop with no more handed out than is on board, and no more taken on than then fits. */
    Stop fit(DispatchState state, Vehicle vehicle, Stop stop) {
        Map<String, Long> unloaded = Quantities.within(stop.unloaded(), goods);
        Map<String, Long> loaded = Map.of();
        for (Map.Entry<String, Long> wanted : new TreeMap<>(stop.loaded()).entrySet()) {
            OnBoard sofar = after(Stops.moving(stop, unloaded, loaded));
            double most = wanted.getValue();
            for (Map.Entry<String, Double> each :
                    state.operation().commodity(wanted.getKey()).size().entrySet()) {
                Double limit = vehicle.capacity().get(each.getKey());
                if (limit != null && each.getValue() > 0) {
                    double room = Math.max(limit, size(state, each.getKey())) - sofar.size(state, each.getKey());
                    most = Math.min(most, Math.max(0, room + 1e-6) / each.getValue());
                }
            }
            loaded = Quantities.plus(loaded, Map.of(wanted.getKey(), (long) most));
        }
        return Stops.moving(stop, unloaded, loaded);
    }
}
