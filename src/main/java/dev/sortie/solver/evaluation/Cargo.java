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

    /** Unloads some goods, then loads others. Returns false if what it unloads was not all on board. */
    boolean exchange(Map<String, Long> unloaded, Map<String, Long> loaded) {
        Goods.add(goods, unloaded, -1);
        boolean carried = !Goods.anyNegative(goods);
        Goods.add(goods, loaded, 1);
        return carried;
    }

    /** Loads a shipment. Returns false if it was on board already. */
    boolean take(String request, Map<String, Double> size) {
        Goods.addSize(shipmentSize, size, 1);
        return shipments.put(request, size) == null;
    }

    /** Unloads a shipment. Returns false if it was not on board. */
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

    /** The size of all that is on board, by capacity unit. The map is valid only until the cargo next changes. */
    Map<String, Double> size() {
        if (goods.isEmpty()) {
            return shipmentSize;
        }
        Map<String, Double> size = Goods.size(operation, goods);
        Goods.addSize(size, shipmentSize, 1);
        return size;
    }
}
