package dev.sortie.load.drills;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.load.rig.City;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.RouteWatch;
import dev.sortie.load.rig.Wait;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The promises that every drill checks. Each method returns the ways in which they are broken. */
final class Audit {
    private Audit() {}

    /** The state of every request of an operation, by id. */
    static Map<String, JsonNode> requests(Instance sortie, String operationPath) {
        Map<String, JsonNode> states = new HashMap<>();
        String after = "";
        do {
            JsonNode page =
                    sortie.get(operationPath + "/requests?limit=5000" + after).json();
            page.path("items").forEach(state -> states.put(state.path("id").asText(), state));
            after = page.has("next")
                    ? "&after=" + URLEncoder.encode(page.path("next").asText(), UTF_8)
                    : "";
        } while (!after.isEmpty());
        return states;
    }

    static List<String> lost(Collection<String> acknowledged, Map<String, JsonNode> states) {
        return acknowledged.stream()
                .filter(id -> !states.containsKey(id))
                .map(id -> id + " was acknowledged and is lost")
                .toList();
    }

    /** For requests that cannot be split. */
    static List<String> assignedTwice(Iterable<JsonNode> routes) {
        List<String> faults = new ArrayList<>();
        stopsByRequest(routes).forEach((id, stops) -> {
            if (stops > 1) {
                faults.add(id + " is assigned " + stops + " times");
            }
        });
        return faults;
    }

    /** Whether the published routes hold just the requests whose states say that they are on one. */
    static List<String> disagreements(Map<String, JsonNode> states, Iterable<JsonNode> routes, Set<String> withdrawn) {
        Set<String> routed = stopsByRequest(routes).keySet();
        List<String> faults = new ArrayList<>();
        states.forEach((id, state) -> {
            String status = state.path("status").asText();
            if (routed.contains(id) != (status.equals("planned") || status.equals("inProgress"))) {
                faults.add(id + " is " + status + ", and the published routes say otherwise");
            }
            if (status.equals("cancelled") && !withdrawn.contains(id)) {
                faults.add(id + " is cancelled, which nobody asked for");
            }
        });
        return faults;
    }

    private static Map<String, Integer> stopsByRequest(Iterable<JsonNode> routes) {
        Map<String, Integer> stops = new TreeMap<>();
        for (JsonNode route : routes) {
            for (JsonNode stop : route.path("stops")) {
                if (stop.has("request")) {
                    stops.merge(stop.path("request").asText(), 1, Integer::sum);
                }
            }
        }
        return stops;
    }

    /** Ends the traffic, and checks every promise on every instance. */
    static List<String> afterLoad(List<Instance> instances, City city, Customers customers, RouteWatch watch) {
        customers.finish();
        List<String> faults = new ArrayList<>();
        for (Instance instance : instances) {
            faults.addAll(onceSettled(() -> {
                Map<String, JsonNode> states = requests(instance, city.path());
                return Stream.of(
                                lost(customers.acknowledged(), states),
                                assignedTwice(watch.routes()),
                                disagreements(states, watch.routes(), customers.withdrawn()))
                        .flatMap(List::stream)
                        .toList();
            }));
        }
        faults.addAll(watch.faults());
        System.out.printf(
                "checked %d acknowledged requests and %d revisions%n",
                customers.acknowledged().size(), watch.revisions());
        return faults;
    }

    /** Repeats a check until it finds nothing, for up to two minutes, since the last events may still be on their way. */
    static List<String> onceSettled(Supplier<List<String>> check) {
        long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        List<String> faults = check.get();
        while (!faults.isEmpty() && System.nanoTime() < deadline) {
            Wait.sleep(Duration.ofSeconds(1));
            faults = check.get();
        }
        return faults;
    }

    /** Prints the verdict, and returns the exit status. */
    static int verdict(List<String> faults) {
        faults.stream().limit(50).forEach(fault -> System.out.println("FAULT: " + fault));
        System.out.println(faults.isEmpty() ? "passed" : "failed with " + faults.size() + " faults");
        return faults.isEmpty() ? 0 : 1;
    }
}
