package dev.sortie.load.roads;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.MersenneTwister;

/**
 * Writes the map of a made-up region: a square of SIDE by SIDE junctions about 120 m apart. Some streets are missing or
 * one-way, faster roads run every 8, 32 and 128 blocks, and only the two fastest classes bridge the river in the middle.
 * The same side always gives the same file.
 */
public final class MadeUpRegion {
    private static final int BLOCKS_IN_A_WAY = 4;
    private static final double MISSING_SHARE = 0.2;
    private static final double ONE_WAY_SHARE = 0.15;

    /** How far a junction lies off the grid at most, in blocks. */
    private static final double JITTER = 0.3;

    private final MersenneTwister random = new MersenneTwister(new int[] {1});
    private final int side;
    private final PrintWriter out;
    private int ways;

    private MadeUpRegion(int side, PrintWriter out) {
        this.side = side;
        this.out = out;
    }

    public static void main(String[] args) throws IOException {
        if (args.length != 2 || !args[0].matches("[1-9][0-9]{1,3}")) {
            System.err.println("Give a side from 10 to 9999 and a file, as in: 700 region.osm");
            System.exit(2);
        }
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(Path.of(args[1])))) {
            new MadeUpRegion(Integer.parseInt(args[0]), out).write();
            if (out.checkError()) {
                throw new IOException("Could not write " + args[1]);
            }
        }
    }

    private void write() {
        out.print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\">\n");
        for (int node = 0; node < side * side; node++) {
            out.print("<node id=\"" + (node + 1) + "\" version=\"1\" lat=\"" + degrees(46, 0.00108, node / side)
                    + "\" lon=\"" + degrees(7, 0.00155, node % side) + "\"/>\n");
        }
        IntStream.range(0, side).forEach(row -> writeRoad(row, row * side, 1));
        IntStream.range(0, side).forEach(column -> writeRoad(column, column, side));
        out.print("</osm>\n");
    }

    private String degrees(double origin, double block, int blocks) {
        double exact = origin + block * (blocks + (2 * JITTER * uniform() - JITTER));
        return new BigDecimal(exact).setScale(7, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Writes the ways of one row or column, whose junctions are {@code stride} apart from {@code firstNode} on. */
    private void writeRoad(int line, int firstNode, int stride) {
        String kind =
                line % 128 == 64 ? "trunk" : line % 32 == 0 ? "primary" : line % 8 == 0 ? "tertiary" : "residential";
        boolean street = kind.equals("residential");
        for (int block = 0; block + BLOCKS_IN_A_WAY < side; block += BLOCKS_IN_A_WAY) {
            boolean atRiver = stride > 1 && block / BLOCKS_IN_A_WAY == side / 2 / BLOCKS_IN_A_WAY;
            if ((atRiver && line % 32 != 0) || (street && uniform() < MISSING_SHARE)) {
                continue;
            }
            out.print("<way id=\"" + ++ways + "\" version=\"1\">");
            for (int junction = block; junction <= block + BLOCKS_IN_A_WAY; junction++) {
                out.print("<nd ref=\"" + (firstNode + junction * stride + 1) + "\"/>");
            }
            out.print("<tag k=\"highway\" v=\"" + kind + "\"/>");
            if (street && uniform() < ONE_WAY_SHARE) {
                out.print("<tag k=\"oneway\" v=\"" + (coin() ? "-1" : "yes") + "\"/>");
            }
            out.print("</way>\n");
        }
    }

    /** A number from 0 to 1 with 53 random bits, as in the generator's reference implementation. */
    private double uniform() {
        return ((random.nextInt() >>> 5) * 0x1p26 + (random.nextInt() >>> 6)) * 0x1p-53;
    }

    private boolean coin() {
        int bits = random.nextInt() >>> 30;
        return bits > 1 ? coin() : bits == 1;
    }
}
