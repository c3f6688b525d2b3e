package dev.sortie.solver.evaluation;

import dev.sortie.model.Operation;
import dev.sortie.solver.Start;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What one vehicle carries as the evaluator follows its route. */
final class Cargo {
    private final Operation operation;
    private final Map<String, Long> goods;
    private final Map<String, Map<String, Double>> shipments;
    private final Map<String, Double> shipmentSize = new HashMap<>();

    Cargo(Operation operation, Start start) {
        this.operation = operation;
        goods = new HashMap<>(start.load());
        shipments = new HashMap<>(start.shipments());
        for (Map<String, Double> size : shipments.values()) {
            Goods.addSize(shipmentSize, size, 1);
        }
    }

    /** Hands goods out, then takes others on. False if it lacks what it hands out. */
    boolean exchange(Map<String, Long> unloaded, Map<String, Long> loaded) {
        Goods.add(goods, unloaded, -1);
        boolean carried = !Goods.anyNegative(goods);
        Goods.add(goods, loaded, 1);
        return carried;
    }

    /** False if the shipment is on board already. */
    boolean take(String request, Map<String, Double> size) {
        Goods.addSize(shipmentSize, size, 1);
        return shipments.put(request, size) == null;
    }

    /** False if the shipment is not on board. */
    boolean drop(String request) {
        Map<String, Double> size = shipments.remove(request);
        if (size != null) {
            Goods.addSize(shipmentSize, size, -1);
        }
        if (shipments.isEmpty()) {
            shipmentSize.clear();
        }
        return size != null;
    }

    Set<String> shipments() {
        return shipments.keySet();
    }

    /** By capacity unit; valid until the next change. */
    Map<String, Double> size() {
        if (goods.isEmpty()) {
            return shipmentSize;
        }
        Map<String, Double> size = Goods.size(operation, goods);
        Goods.addSize(size, shipmentSize, 1);
        return size;
    }
}
