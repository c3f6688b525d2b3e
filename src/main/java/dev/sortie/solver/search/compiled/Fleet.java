package dev.sortie.solver.search.compiled;

import dev.sortie.model.Anchor;
import dev.sortie.model.Location;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.solver.Demand;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compiles a problem's vehicles, placing those that are interchangeable next to each other. */
final class Fleet {
    private Fleet() {}

    static CompiledVehicle[] compile(Problem problem, CommodityIndex goods, LocationIndex places) {
        List<List<Start>> kinds = kinds(problem);
        List<int[]> ends = new ArrayList<>();
        for (List<Start> kind : kinds) {
            Location end = problem.endOf(kind.get(0));
            ends.add(new int[] {places.indexOf(kind.get(0).location()), end == null ? -1 : places.indexOf(end)});
        }
        int nowhere = places.all.size();
        Map<String, Network> networks = new HashMap<>();
        CompiledVehicle[] vehicles = new CompiledVehicle[problem.starts().size()];
        int id = 0;
        for (int k = 0; k < kinds.size(); k++) {
            String profile = kinds.get(k).get(0).vehicle().profile();
            Network network = networks.get(profile);
            if (network == null) {
                network = new Network(problem.travel().legs(profile, places.all), nowhere, problem.now());
                networks.put(profile, network);
            }
            int nextKind = id + kinds.get(k).size();
            int[] end = ends.get(k);
            for (Start start : kinds.get(k)) {
                vehicles[id] =
                        new CompiledVehicle(id, start, problem, goods, network, end[0], end[1] < 0 ? nowhere : end[1]);
                vehicles[id++].nextKind = nextKind;
            }
        }
        return vehicles;
    }

    /** Groups interchangeable vehicles into kinds, so that insertion need try only one idle vehicle of each kind. */
    private static List<List<Start>> kinds(Problem problem) {
        Set<String> singledOut = new HashSet<>();
        for (Demand demand : problem.demands()) {
            if (!demand.declinedBy().isEmpty()) {
                singledOut.addAll(demand.declinedBy());
            }
            if (demand.request().pinnedTo() != null) {
                singledOut.add(demand.request().pinnedTo());
            }
        }
        List<List<Start>> kinds = new ArrayList<>();
        Map<Start, List<Start>> byTraits = new HashMap<>();
        for (Start start : problem.starts()) {
            boolean alone = start.used()
                    || !start.shipments().isEmpty()
                    || singledOut.contains(start.id())
                    || !problem.published().tasksOf(start.id()).isEmpty();
            List<Start> kind = new ArrayList<>();
            List<Start> known = alone ? null : byTraits.putIfAbsent(traits(start), kind);
            if (known == null) {
                kinds.add(kind);
            }
            (known == null ? kind : known).add(start);
        }
        return kinds;
    }

    /**
     * A key that is equal for vehicles that could make each other's routes at the same cost. It is the whole start,
     * less what the search never reads, so a field that is added later tells vehicles apart without a change here.
     */
    private static Start traits(Start start) {
        Vehicle vehicle = start.vehicle();
        return start.withVehicle(vehicle.toBuilder()
                .id("")
                .devices(List.of())
                .transfers(null)
                // The start holds the present values of these.
                .start(new Anchor.At(start.location()))
                .loadsAt(vehicle.loadingDepots())
                .load(Map.of())
                .breaks(List.of())
                .shift(new Window(null, vehicle.shift().to()))
                .build());
    }
}
