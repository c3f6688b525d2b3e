package dev.sortie.formats.classic;

import dev.sortie.model.InvalidInput;
import java.util.ArrayList;
import java.util.List;

/** Reads the two tabular layouts: Solomon's (also Homberger's) of seven columns, and Li and Lim's of nine. */
final class SolomonFile {
    private static final int PLAIN = 7;
    private static final int PAIRED = 9;
    private static final String COLUMNS = "number, x, y, demand, ready time, due time and service time";

    private SolomonFile() {}

    static Instance read(List<Line> lines) {
        int first = 0;
        while (first < lines.size() && !isRow(lines.get(first))) {
            first++;
        }
        if (first == lines.size()) {
            throw new InvalidInput(
                    "",
                    null,
                    "the file is neither a JSON scenario nor a Solomon, Li & Lim or VRPLIB instance",
                    "Check that it is whole, and that spaces or tabs part its columns.");
        }
        List<Line> head = lines.subList(0, first);
        List<Line> rows = new ArrayList<>(lines.subList(first, lines.size()));
        if (List.of("EOF", "-1", "999").contains(rows.get(rows.size() - 1).text())) {
            rows.remove(rows.size() - 1);
        }
        double[] fleet = fleet(head, rows.get(0));
        String name = head.get(0).startsWithNumber()
                ? "instance"
                : head.get(0).words().get(0);
        return new Instance(name, (int) fleet[0], fleet[1], nodes(rows), null, Double.POSITIVE_INFINITY);
    }

    private static boolean isRow(Line line) {
        return line.words().stream().filter(Line::isNumber).count() > 4;
    }

    /** The fleet's size and capacity, which stand on a line of their own or each after its label. */
    private static double[] fleet(List<Line> head, Line firstRow) {
        List<Double> figures = new ArrayList<>();
        for (Line line : head) {
            List<String> words = line.words();
            if (line.startsWithNumber() && words.size() > 1 && Line.isNumber(words.get(1))) {
                if (!figures.isEmpty()) {
                    throw line.refuse("is neither the fleet nor a whole row", "Give " + COLUMNS + ".");
                }
                figures.add((double) line.whole(0, "the number of vehicles"));
                figures.add(line.number(1));
            } else if (Line.isNumber(words.get(words.size() - 1))
                    && line.text().matches(figures.isEmpty() ? "(?i)(VEHICLE|NUMBER).*" : "(?i).*CAPACITY.*")) {
                figures.add(line.number(words.size() - 1));
            }
        }
        if (figures.size() != 2 || figures.get(0) < 1 || figures.get(1) < 0) {
            throw firstRow.refuse(
                    "the number of vehicles and their capacity are missing above the first row",
                    "Add a line such as \"25 200\".");
        }
        return new double[] {figures.get(0), figures.get(1)};
    }

    private static List<Instance.Node> nodes(List<Line> rows) {
        boolean paired = rows.get(0).words().size() == PAIRED;
        long base = rows.get(0).whole(0, "the depot's number");
        if (base != 0 && (paired || base != 1 || rows.get(0).number(3) != 0)) {
            throw rows.get(0).refuse("the first row is not the depot", "Begin with node 0, which has no demand.");
        }
        List<Instance.Node> nodes = new ArrayList<>();
        for (Line row : rows) {
            row.ofWidth(paired ? PAIRED : PLAIN, COLUMNS + (paired ? ", then the pickup and the delivery" : ""));
            if (row.whole(0, "the number") != base + nodes.size()) {
                throw row.refuse(
                        "node " + (base + nodes.size()) + " belongs here", "Number the rows in order, each once.");
            }
            boolean customer = paired && !nodes.isEmpty();
            if (!customer) {
                row.notNegative(3, "the demand");
            }
            int partner = customer ? partner(row, rows) : 0;
            nodes.add(new Instance.Node(
                    row.number(1),
                    row.number(2),
                    row.whole(3, "the demand"),
                    row.opening(4),
                    row.number(5),
                    row.notNegative(6, "the service time"),
                    partner,
                    customer && row.number(7) == 0));
        }
        return List.copyOf(nodes);
    }

    private static int partner(Line row, List<Line> rows) {
        long pickup = row.whole(7, "the pickup");
        long delivery = row.whole(8, "the delivery");
        long partner = pickup == 0 ? delivery : pickup;
        if ((pickup == 0) == (delivery == 0) || partner < 1 || partner >= rows.size()) {
            throw row.refuse(
                    "names no partner among the file's " + (rows.size() - 1) + " customers",
                    "Give a pickup the number of its delivery, or a delivery that of its pickup, and 0 for the other.");
        }
        Line other = rows.get((int) partner).ofWidth(PAIRED, COLUMNS + ", then the pickup and the delivery");
        if (other.number(pickup == 0 ? 7 : 8) != row.number(0)
                || other.number(3) != -row.number(3)
                || (pickup == 0 && row.number(3) < 0)) {
            throw row.refuse(
                    "does not match its partner on line " + other.number(),
                    "The two must name each other, and the delivery's demand is the negative of the pickup's.");
        }
        return (int) partner;
    }
}
