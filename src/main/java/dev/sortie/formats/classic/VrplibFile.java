package dev.sortie.formats.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Reads VRPLIB: one depot, capacity, windows, service times and a limit on route length. */
final class VrplibFile {
    private static final List<String> TYPES =
            List.of("CVRP", "VRP", "ACVRP", "DCVRP", "ADCVRP", "SDVRP", "VRPTW", "CVRPTW", "TSP", "ATSP", "TSPTW");
    private static final List<String> SECTIONS =
            List.of("NODE_COORD", "EDGE_WEIGHT", "DEMAND", "DEPOT", "TIME_WINDOW", "SERVICE_TIME", "DISPLAY_DATA");

    private final VrplibSections file;
    private final int size;

    private VrplibFile(VrplibSections file) {
        this.file = file;
        double dimension = file.number(0, "DIMENSION");
        if (dimension < 1 || dimension > 1e6 || dimension != Math.rint(dimension)) {
            throw file.refuse(
                    "DIMENSION", "must count the nodes", "Give their number, the depot included, up to a million.");
        }
        size = (int) dimension;
    }

    static boolean matches(List<Line> lines) {
        for (Line line : lines) {
            String word = line.words().get(0);
            if (word.regionMatches(true, 0, "DIMENSION", 0, "DIMENSION".length()) || word.endsWith("_SECTION")) {
                return true;
            }
        }
        return false;
    }

    static Instance read(List<Line> lines) {
        return new VrplibFile(new VrplibSections(lines)).instance();
    }

    private Instance instance() {
        String type = file.word("TYPE", "CVRP");
        if (!TYPES.contains(type)) {
            throw file.refuse(
                    "TYPE",
                    "Sortie does not read this type from VRPLIB",
                    "State the problem as a JSON scenario. The types read are " + String.join(", ", TYPES) + ".");
        }
        file.allowOnly(SECTIONS);
        if (file.key("VEHICLES_MAX_DISTANCE") != null) {
            throw file.refuse(
                    "VEHICLES_MAX_DISTANCE",
                    "Sortie does not read this limit from VRPLIB",
                    "Use DISTANCE, which counts service too, or a JSON scenario with maxMeters.");
        }
        boolean oneTour = type.contains("TSP");
        if (!oneTour && file.key("CAPACITY") == null) {
            throw file.refuse("CAPACITY", "is missing", "Add a line such as \"CAPACITY : 200\".");
        }
        String metric = file.word("EDGE_WEIGHT_TYPE", file.has("EDGE_WEIGHT") ? "EXPLICIT" : "EUC_2D");
        double[][] matrix = metric.equals("EXPLICIT") ? VrplibDistances.explicit(file, size) : null;
        List<Instance.Node> nodes = nodes(matrix == null, !oneTour || file.has("DEMAND"));
        if (matrix == null) {
            matrix = VrplibDistances.measured(file, metric, nodes);
        }
        int depot = depot();
        nodes.add(0, nodes.remove(depot));
        if (matrix != null && depot != 0) {
            moveToFront(matrix, depot);
        }
        Line name = file.key("NAME");
        double limit = file.number(0, "DISTANCE", "MAX_DISTANCE", "MAX_DURATION", "VEHICLES_MAX_DURATION");
        return new Instance(
                name == null || name.text().isEmpty() ? "instance" : name.text(),
                oneTour ? 1 : 0,
                file.number(1e12, "CAPACITY"),
                List.copyOf(nodes),
                matrix,
                limit == 0 ? Double.POSITIVE_INFINITY : limit);
    }

    private List<Instance.Node> nodes(boolean located, boolean loaded) {
        List<Line> points = located ? file.rows("NODE_COORD", size, 3, "x and y") : null;
        List<Line> demands = loaded ? file.rows("DEMAND", size, 2, "its demand") : null;
        List<Line> windows =
                file.has("TIME_WINDOW") ? file.rows("TIME_WINDOW", size, 3, "its ready and due times") : null;
        List<Line> services = file.has("SERVICE_TIME") ? file.rows("SERVICE_TIME", size, 2, "its service time") : null;
        double usualService = file.number(0, "SERVICE_TIME");
        int depot = depot();
        List<Instance.Node> nodes = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (demands != null) {
                demands.get(i).notNegative(1, "the demand");
            }
            nodes.add(new Instance.Node(
                    points == null ? 0 : points.get(i).number(1),
                    points == null ? 0 : points.get(i).number(2),
                    demands == null ? 0 : demands.get(i).whole(1, "the demand"),
                    windows == null ? 0 : windows.get(i).opening(1),
                    windows == null ? Double.POSITIVE_INFINITY : windows.get(i).number(2),
                    services != null
                            ? services.get(i).notNegative(1, "the service time")
                            : i == depot ? 0 : usualService,
                    0,
                    false));
        }
        return nodes;
    }

    /** The depot's place among the nodes; the first if the file does not say. */
    private int depot() {
        List<Double> named = new ArrayList<>();
        for (Line line : file.has("DEPOT") ? file.lines("DEPOT") : List.<Line>of()) {
            line.words().stream()
                    .map(line::number)
                    .filter(number -> number != -1)
                    .forEach(named::add);
        }
        if (named.isEmpty()) {
            return 0;
        }
        boolean fromZero = named.get(0) == 0
                || (file.has("DEMAND") && file.lines("DEMAND").stream().anyMatch(row -> row.number(0) == 0));
        double depot = named.get(0) - (fromZero ? 0 : 1);
        if (named.size() > 1 || depot < 0 || depot >= size || depot != Math.rint(depot)) {
            throw file.refuse(
                    "DEPOT_SECTION",
                    "must name one of the nodes",
                    "Give its number, then -1. For several depots, state the problem as a JSON scenario.");
        }
        return (int) depot;
    }

    private static void moveToFront(double[][] matrix, int node) {
        Collections.rotate(Arrays.asList(matrix).subList(0, node + 1), 1);
        for (double[] row : matrix) {
            double moved = row[node];
            System.arraycopy(row, 0, row, 1, node);
            row[0] = moved;
        }
    }
}
