package dev.sortie.load.upgrade;

import dev.sortie.formats.Json;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Kafka;
import dev.sortie.load.rig.Wait;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Plays half a day of several operations, which together use every record that a release stores. */
final class Morning {
    static final List<String> OPERATIONS = List.of("valley", "islands", "couriers", "riding", "traffic");

    /** An event that only its fingerprint can tell from a second one. */
    static final String RESTOCK = "[{'at': '" + at("08:01")
            + "', 'type': 'adjustment', 'adjustment': {'depot': 'base', 'change': {'water': 5}}}]";

    /** One road of about 7 km, due east. */
    static final String MAP = """
            <?xml version='1.0' encoding='UTF-8'?>
            <osm version='0.6'>
            <node id='1' lat='10' lon='20'/><node id='2' lat='10' lon='20.03'/><node id='3' lat='10' lon='20.063'/>
            <way id='1'><nd ref='1'/><nd ref='2'/><nd ref='3'/><tag k='highway' v='primary'/></way>
            </osm>
            """;

    private static final String CLOCK = "'clock': {'start': '" + at("08:00") + "'}";
    private static final Pattern TIME = Pattern.compile("@(\\d\\d:\\d\\d)");

    /** With this many rows, a matrix is stored in chunks. */
    private static final int MATRIX_ROWS = 320;

    private final Instance sortie;

    Morning(Instance sortie) {
        this.sortie = sortie;
    }

    static String at(String time) {
        return "2030-03-04T" + time + ":00Z";
    }

    /** Replaces each {@code @08:30} by that instant of the drill's day. */
    private static String timed(String json) {
        return TIME.matcher(json).replaceAll(time -> "'" + at(time.group(1)) + "'");
    }

    void play() {
        valley(new OperationCalls(sortie, "valley"));
        islands(new OperationCalls(sortie, "islands"));
        couriers(new OperationCalls(sortie, "couriers"));
        riding(new OperationCalls(sortie, "riding"));
        traffic(new OperationCalls(sortie, "traffic"));
        var closed = new OperationCalls(sortie, "closed");
        closed.put("", "{'profiles': {'van': {'speedKph': 30}}}");
        closed.attempt("DELETE", "", null);
    }

    private static void valley(OperationCalls valley) {
        valley.put("", timed("""
                {'timeZone': 'Africa/Ndjamena', 'commodities': {'water': {'size': {'kg': 12.5}}, 'tents': {'size': {'kg': 30}}},
                 'profiles': {'truck': {'roads': 'truck', 'speedFactors': [{'from': '07:00', 'factor': 0.9}]}},
                 'depots': [{'id': 'base', 'location': {'lat': 10, 'lon': 20}, 'stock': {'water': 100}, 'serviceSeconds': 60,
                             'windows': [{'from': @06:00, 'to': @20:00}]}],
                 'priorities': {'urgent': {'latePerHour': 900, 'unserved': 500000}}, %s}""".formatted(CLOCK)));
        valley.put("/vehicles/t1", timed("""
                {'profile': 'truck', 'skills': ['crane'], 'start': 'base', 'end': {'lat': 10, 'lon': 20.001}, 'capacity': {'kg': 1000},
                 'load': {'water': 2}, 'loadsAt': ['base'], 'maxTrips': 9, 'shift': {'from': @07:00, 'to': @20:00}, 'maxMeters': 900000,
                 'regularSeconds': 28800, 'costs': {'fixed': 5, 'perKm': 1, 'perOvertimeHour': 4, 'perLoadKm': {'kg': 0.001}},
                 'breaks': [{'from': @07:10, 'to': @07:20, 'seconds': 600}, {'from': @08:05, 'to': @08:25, 'seconds': 60}],
                 'devices': ['phone-7']}"""));
        valley.post("/requests", """
                {'id': 'served', 'location': {'lat': 10, 'lon': 20.01}, 'deliver': {'water': 15}, 'collect': {'tents': 2}}""");
        Wait.until("the first delivery", () -> {
            valley.report("t1", "done");
            return valley.get("/requests/served").path("status").asText().equals("done");
        });
        valley.post("/requests", timed("""
                [{'id': 'clinic', 'priority': 'urgent', 'location': {'lat': 10, 'lon': 20.02}, 'deliver': {'water': 15},
                  'splittable': true, 'windows': [{'to': @19:00}], 'deadline': @08:01, 'serviceSeconds': 600, 'parkingSeconds': 60,
                  'skills': ['crane'], 'pinnedTo': 't1', 'name': 'École ⛺', 'address': '1 Main St', 'phone': '+235 1',
                  'notes': 'Use the back gate.', 'metadata': {'order': 12345678901234567890}},
                 {'id': 'parcel', 'size': {'kg': 2.5}, 'pickup': {'location': {'lat': 10, 'lon': 20.04}}, 'dropoff': 'base'},
                 {'id': 'beyond', 'location': {'lat': 20, 'lon': 10}, 'deliver': {'water': 1}},
                 {'id': 'no-skill', 'location': {'lat': 10, 'lon': 20.05}, 'skills': ['boat']},
                 {'id': 'carrier', 'location': {'lat': 10, 'lon': 20.06}, 'skills': ['boat'], 'carrierPrice': 9},
                 {'id': 'handed-off', 'location': {'lat': 10, 'lon': 20.06}, 'carrierPrice': 900},
                 {'id': 'cancelled', 'location': {'lat': 10, 'lon': 20.06}}]"""));
        valley.attempt("DELETE", "/requests/cancelled", null);
        valley.attempt("POST", "/requests/handed-off/hand-off", null);
        valley.attempt("POST", "/requests", "{'id': 'clinic', 'location': {'lat': 10, 'lon': 20}}");
        valley.post("/events", RESTOCK);
        valley.put("/travel-changes/mud", timed("""
                {'speedFactor': 0.5, 'until': @23:00, 'area': {'center': {'lat': 10, 'lon': 20.035}, 'radiusMeters': 300}}"""));
        valley.put("/travel-changes/flood", """
                {'speedFactor': 0.7, 'area': {'type': 'Polygon', 'coordinates': [[[20.05, 9.9], [20.06, 9.9], [20.06, 10.1], [20.05, 9.9]]]}}""");
        valley.put("/vehicles/retired", "{'profile': 'truck', 'start': 'base'}");
        valley.attempt("DELETE", "/vehicles/retired", null);
        valley.put("/vehicles/broken", "{'profile': 'truck', 'start': 'base', 'status': 'outOfService'}");
        valley.skipTo("08:30");
        valley.report("t1", "departed");
    }

    private static void islands(OperationCalls islands) {
        String row = "[" + "600.5,".repeat(MATRIX_ROWS - 1) + "900]";
        String table = "[" + String.join(",", Collections.nCopies(MATRIX_ROWS, row)) + "]";
        islands.put("", """
                {'profiles': {'boat': {'matrix': {'seconds': %s, 'meters': %s}}}, 'makespanPerHour': 2, 'shareShortage': false,
                 'depots': [{'id': 'port', 'location': {'index': 0, 'lat': 10, 'lon': 20}}], %s}""".formatted(table, table, CLOCK));
        islands.put("/vehicles/boat", "{'profile': 'boat', 'start': 'port', 'end': 'port'}");
        islands.post("/requests", "{'id': 'declined', 'location': {'index': 1}}");
        islands.report("boat", "declined");
        islands.post(
                "/requests", "[{'id': 'north', 'location': {'index': 2}}, {'id': 'south', 'location': {'index': 3}}]");
        islands.report("boat", "failed");
        islands.put(
                "/travel-changes/swell",
                "{'speedFactor': 0.5, 'area': {'link': {'from': {'index': 2}, 'to': {'index': 3}}}}");
        islands.report("boat", "arrived");
    }

    private static void couriers(OperationCalls couriers) {
        couriers.put("", timed("""
                {'profiles': {'van': {'speedKph': 24}, 'foot': {'speedKph': 5}}, 'noticeSeconds': 120,
                 'depots': [{'id': 'mail', 'location': {'x': 0, 'y': 0}, 'windows': [{'to': @09:35}]}], 'clock': {'start': @07:30}}"""));
        // Before the shifts begin no stop is critical, so the search is free to find the hand-over.
        couriers.post("/vehicles", timed("""
                [{'id': 'van', 'profile': 'van', 'start': 'mail', 'end': 'mail', 'shift': {'from': @08:00}, 'costs': {'perKm': 1}, 'transfers': {'role': 'van', 'seats': 2}},
                 {'id': 'walker', 'profile': 'foot', 'start': 'mail', 'end': 'mail', 'shift': {'from': @08:00}, 'costs': {'perKm': 1}, 'transfers': {'role': 'courier'}},
                 {'id': 'spare', 'profile': 'van', 'start': 'mail', 'end': 'mail', 'shift': {'from': @08:00}, 'costs': {'fixed': 100, 'perKm': 1}}]"""));
        couriers.post("/requests", timed("""
                [{'id': 'harbor', 'dropoff': 'mail', 'pickup': {'location': {'x': 0, 'y': 6000}, 'serviceSeconds': 300, 'windows': [{'from': @08:50, 'to': @08:55}]}},
                 {'id': 'notary', 'dropoff': 'mail', 'pickup': {'location': {'x': 4000, 'y': 0}, 'serviceSeconds': 300, 'windows': [{'from': @08:55, 'to': @09:00}]}},
                 {'id': 'bank', 'dropoff': 'mail', 'pickup': {'location': {'x': 3600, 'y': 0}, 'serviceSeconds': 300, 'windows': [{'from': @09:15, 'to': @09:20}]}}]"""));
        Wait.until("a planned hand-over", () -> couriers.get("/plan").toString().contains("handOver"));
    }

    /** Plays the couriers' day on until the courier sits in the van. */
    private static void riding(OperationCalls riding) {
        couriers(riding);
        riding.skipTo("08:01");
        Wait.until("the hand-over", () -> {
            // After the pickup, it takes a search to plan the hand-over again.
            if (!riding.firstStop("walker").path("type").asText().equals("dropoff")) {
                riding.report("walker", "done");
            }
            return riding.get("/history").toString().contains("handOver");
        });
    }

    /** Two vans crawl through one place, and then one of them stands at its stop and is seen far away for a moment. */
    private static void traffic(OperationCalls traffic) {
        traffic.put(
                "",
                "{'profiles': {'van': {'speedKph': 36}}, 'commodities': {'ghost': {}}, 'noticeSeconds': 0, " + CLOCK
                        + "}");
        for (String van : List.of("a", "b")) {
            traffic.put("/vehicles/" + van, "{'profile': 'van', 'start': {'x': 0, 'y': 0}}");
            traffic.post(
                    "/requests", "{'id': '%s1', 'pinnedTo': '%<s', 'location': {'x': 4000, 'y': 0}}".formatted(van));
            traffic.post(
                    "/requests", "{'id': '%s2', 'pinnedTo': '%<s', 'location': {'x': 9000, 'y': 0}}".formatted(van));
            traffic.report(van, "departed");
        }
        traffic.post("/adjustments", "{'vehicle': 'a', 'change': {'ghost': 1}}");
        traffic.skipTo("08:30");
        for (int minute = 1; minute <= 12; minute++) {
            fix(traffic, "a", minute, 180 * minute, 11);
            fix(traffic, "b", minute, 180 * minute, 11);
        }
        for (int minute = 20; minute <= 22; minute++) {
            fix(traffic, "a", minute, 4000, 0);
            fix(traffic, "b", minute, 4000, 0);
        }
        fix(traffic, "b", 24, 5000, 30);
        fix(traffic, "b", 25, 90_000, 30);
        Wait.until(
                "a visit seen by GPS", () -> traffic.get("/history").toString().contains("gps"));
    }

    private static void fix(OperationCalls traffic, String van, int minute, int x, int kph) {
        traffic.post(
                "/positions",
                String.format(
                        Locale.ROOT,
                        "{'vehicle': '%s', 'at': '%s', 'location': {'x': %d, 'y': 0}, 'speedKph': %d, 'accuracyMeters': 8}",
                        van,
                        at(String.format(Locale.ROOT, "08:%02d", minute)),
                        x,
                        kph));
    }

    /** Sends an event of every type that must be held, and returns them. */
    List<String> sendEarlyEvents() {
        List<String> sent = new ArrayList<>();
        try (Producer<String, String> producer = Kafka.producer(sortie.kafka(), 0)) {
            timed("""
                    valley position {'vehicle': 'ghost', 'at': @08:30, 'location': {'lat': 10, 'lon': 20}}
                    valley retire {'vehicle': 'ghost'}
                    valley cancel {'request': 'ghost'}
                    valley handOff {'request': 'ghost'}
                    valley lift {'travelChange': 'ghost'}
                    valley report {'vehicle': 't1', 'stop': 'ghost', 'status': 'done', 'at': @08:30, 'unloaded': {'water': 1}, 'loaded': {'tents': 1}}
                    valley adjustment {'depot': 'ghost', 'change': {'water': 1}}
                    valley adjustment {'vehicle': 'ghost', 'change': {'water': 1}}
                    valley request {'id': 'early', 'pickup': {'location': {'lat': 10, 'lon': 20.01}}, 'dropoff': 'ghost'}
                    valley vehicle {'id': 'early', 'profile': 'ghost', 'start': 'base'}
                    traffic operation {'id': 'traffic', 'profiles': {'van': {'speedKph': 36}}}
                    ghost travelChange {'id': 'early', 'speedFactor': 0.5}
                    ghost close {}
                    """).lines().forEach(line -> {
                String[] words = line.split(" ", 3);
                String fields = switch (words[1]) {
                    case "operation" -> "'operation': " + words[2];
                    case "close" -> "'operation': '%s'".formatted(words[0]);
                    default -> "'operation': '%s', '%s': %s".formatted(words[0], words[1], words[2]);
                };
                String event = "{'id': 'early-%d', 'at': '%s', 'type': '%s', %s}"
                        .formatted(sent.size(), at("08:31"), words[1], fields)
                        .replace('\'', '"');
                var unused = producer.send(new ProducerRecord<>(
                        Kafka.TOPICS.carrying(Json.EVENT.read(event).change()), event));
                sent.add(event);
            });
        }
        // The gauge leaves out operations that do not exist.
        long counted = sent.stream()
                .filter(event -> event.contains("valley") || event.contains("traffic"))
                .count();
        Wait.until("the events to be held", () -> sortie.metric("sortie_events_held") >= counted);
        return sent;
    }
}
