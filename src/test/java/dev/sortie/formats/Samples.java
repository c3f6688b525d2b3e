package dev.sortie.formats;

import dev.sortie.model.Cost;
import dev.sortie.model.Details;
import dev.sortie.model.Location;
import dev.sortie.model.Meeting;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Unassigned;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;

/** Small inputs that the tests of formats share. */
public final class Samples {
    public static final Instant NOW = Instant.parse("2026-04-02T08:00:00Z");

    public static final Operation OPERATION = Json.OPERATION.read(json("""
            {'id': 'quake', 'timeZone': 'Europe/Paris', 'profiles': {'truck': {'speedKph': 40}},
             'commodities': {'water': {'size': {'kg': 1}}, 'tents': {'size': {'kg': 9}}},
             'depots': [{'id': 'base', 'location': {'lat': 42.5, 'lon': 1.5}}]}"""));

    public static final String SOLOMON = """
            T3

            VEHICLE
            NUMBER     CAPACITY
              2         10

            CUSTOMER
            CUST NO.   XCOORD.   YCOORD.    DEMAND   READY TIME   DUE DATE   SERVICE TIME

                0      0         0          0          0        100         0
                1      3         4          6          0          5         1
                2      6         8          3          20        30         1
                3      1         1          4          0         90         1
            """;

    public static final String LI_LIM =
            "1\t10\t1\n0\t0\t0\t0\t0\t99\t0\t0\t0\n1\t3\t4\t-5\t0\t99\t0\t2\t0\n2\t6\t8\t5\t0\t99\t0\t0\t1\n";

    public static final String VRPLIB = """
            NAME : T3
            TYPE : CVRP
            DIMENSION : 3
            EDGE_WEIGHT_TYPE : EUC_2D
            CAPACITY : 10
            DISTANCE : 14
            SERVICE_TIME : 3
            NODE_COORD_SECTION
            1 0 0
            2 3 4
            3 4 3
            DEMAND_SECTION
            1 0
            2 1
            3 1
            DEPOT_SECTION
            1
            -1
            EOF\
            """;

    private Samples() {}

    /** JSON written with single quotes. */
    public static String json(String text) {
        return text.replace('\'', '"');
    }

    public static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** A scenario that uses every field and every type of event. */
    public static String everything() {
        try (InputStream in = Samples.class.getResourceAsStream("/formats/everything.json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }

    /** A plan of one stop whose every text is this one. */
    public static Plan plan(String text) {
        Stop stop = new Stop(
                "s",
                StopType.VISIT,
                text,
                null,
                new Location.Geo(42.51, -1.52),
                NOW,
                NOW.plusMillis(1500),
                NOW.plusSeconds(600),
                Map.of("water", 15L),
                Map.of(text, 2L),
                90.5,
                true,
                true,
                new Meeting(text, List.of(text), true),
                new Details(text, text, text, text, "{\"a\":1.50}"));
        return new Plan(
                text,
                17,
                List.of(new Route(text, 4, NOW.minusSeconds(300), List.of(stop))),
                List.of(new Plan.Outsourced(text, 94.87)),
                List.of(new Unassigned(text, Unassigned.Reason.NO_STOCK, text, Map.of("water", 100L))),
                new Cost(1, 2, 3, 4, 5, 6, 7, 8, 0.1));
    }

    public static byte[] workbook(Consumer<Workbook> fill) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            fill.accept(workbook);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** The workbook with the XML of its first sheet changed. */
    public static byte[] withSheet(byte[] workbook, UnaryOperator<byte[]> change) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = ZipFile.builder().setByteArray(workbook).get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipArchiveEntry part : Collections.list(in.getEntries())) {
                byte[] content = in.getInputStream(part).readAllBytes();
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write(part.getName().endsWith("sheet1.xml") ? change.apply(content) : content);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}
