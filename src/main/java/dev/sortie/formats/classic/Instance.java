package dev.sortie.formats.classic;

import dev.sortie.formats.DecodedText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A classic instance. Node 0 is the depot, customers follow in the order of the file, and travel time equals distance.
 *
 * @param vehicles the size of the fleet; 0 for no limit
 * @param matrix the file's own distances, if it has them
 * @param maxDuration the longest route, service included; infinity for no limit
 */
@SuppressWarnings("ArrayRecordComponent") // Boxed lists would take five times the memory.
public record Instance(
        String name,
        int vehicles,
        double capacity,
        List<Node> nodes,
        double @Nullable [][] matrix,
        double maxDuration) {
    /** Above this, a full matrix of distances no longer fits an ordinary heap. */
    static final int LARGEST_MATRIX = 7_500;

    /**
     * A depot or a customer.
     *
     * @param demand negative at the delivery end of a pair
     * @param partner the other end of a pickup and delivery pair; 0 for a plain customer
     */
    public record Node(
            double x,
            double y,
            long demand,
            double earliest,
            double latest,
            double service,
            int partner,
            boolean pickup) {}

    /** Reads a Solomon, Li and Lim or VRPLIB file, told apart by its content. */
    public static Instance read(byte[] file) {
        List<Line> lines = Line.split(DecodedText.of(file, null).text());
        return VrplibFile.matches(lines) ? VrplibFile.read(lines) : SolomonFile.read(lines);
    }

    public double distance(int from, int to, Rounding rounding) {
        if (matrix != null) {
            return matrix[from][to];
        }
        Node a = nodes.get(from);
        Node b = nodes.get(to);
        return rounding.apply(Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)));
    }

    public boolean hasPairs() {
        return nodes.stream().anyMatch(node -> node.partner != 0);
    }
}
