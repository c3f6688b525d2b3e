package dev.sortie.stream;

/** The JSON of a small operation. */
public final class Samples {
    private Samples() {}

    public static String operation(String id) {
        return """
                {"id": "%s", "profiles": {"truck": {"speedKph": 60}}, "commodities": {"water": {"size": {"pallets": 1}}},
                 "depots": [{"id": "base", "location": {"x": 0, "y": 0}, "stock": {"water": 500}}]}""".formatted(id);
    }

    public static String vehicle(String id) {
        return """
                {"id": "%s", "profile": "truck", "start": "base", "capacity": {"pallets": 50}, "load": {"water": 50}}""".formatted(id);
    }

    public static String request(String id, int x, int y) {
        return """
                {"id": "%s", "location": {"x": %d, "y": %d}, "deliver": {"water": 1}}""".formatted(id, x, y);
    }
}
