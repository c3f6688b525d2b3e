package dev.sortie.formats;

import static dev.sortie.formats.Samples.NOW;
import static dev.sortie.formats.Samples.OPERATION;
import static dev.sortie.formats.Samples.json;
import static dev.sortie.formats.Samples.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.sortie.formats.classic.ClassicScenario;
import dev.sortie.formats.classic.ClassicSolution;
import dev.sortie.formats.classic.Instance;
import dev.sortie.formats.classic.Objective;
import dev.sortie.formats.classic.Rounding;
import dev.sortie.formats.tables.Imported;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.TableTooLarge;
import dev.sortie.formats.tables.Tables;
import dev.sortie.formats.trackers.OsmAndMessage;
import dev.sortie.formats.trackers.OwnTracksMessage;
import dev.sortie.formats.trackers.Reading;
import dev.sortie.formats.trackers.TraccarMessage;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Scenario;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Each parser either refuses damaged input with {@link InvalidInput}, or gives something that can be stored and read back.
 * {@code -Dsortie.fuzz.rounds} and {@code -Dsortie.fuzz.seed} make a longer or a different run.
 */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("sortie.fuzz.rounds", 1000);
    private static final TableOptions OPTIONS = TableOptions.of(name -> null, 100, 1 << 20);

    private final Mutations mutations = new Mutations(Long.getLong("sortie.fuzz.seed", 1));

    private void fuzz(String sample, Consumer<byte[]> parser) {
        fuzz(utf8(sample), ROUNDS, mutations::of, parser);
    }

    private static void fuzz(byte[] sample, int rounds, UnaryOperator<byte[]> damage, Consumer<byte[]> parser) {
        parser.accept(sample);
        int refused = 0;
        for (int i = 0; i < rounds; i++) {
            byte[] input = damage.apply(sample);
            try {
                parser.accept(input);
            } catch (InvalidInput refusal) {
                refused++;
                assertThat(refusal.fix()).isNotBlank();
            } catch (TableTooLarge refusal) {
                refused++;
            } catch (RuntimeException | AssertionError crash) {
                throw new AssertionError("round " + i + " on: " + new String(input, StandardCharsets.UTF_8), crash);
            }
        }
        assertThat(refused).as("inputs refused").isPositive();
    }

    private static <T> void stored(Codec<T> codec, T thing) {
        try {
            assertThat(codec.read(codec.bytes(thing))).isEqualTo(thing);
        } catch (InvalidInput refusal) {
            throw new AssertionError("accepted, but does not read back", refusal);
        }
    }

    private static <T> void stored(Codec<T> codec, Imported<T> imported) {
        if (!imported.faults().isEmpty()) {
            assertThat(imported.items()).isEmpty();
            throw imported.faults().get(0);
        }
        imported.items().forEach(item -> stored(codec, item));
    }

    @Test
    void scenariosEventsAndPlansAreRefusedOrReadBack() {
        fuzz(Samples.everything(), input -> stored(Json.SCENARIO, Json.SCENARIO.read(input)));
        for (Event event : Json.SCENARIO.read(Samples.everything()).events()) {
            fuzz(
                    Json.EVENT.bytes(event),
                    ROUNDS / 4,
                    mutations::of,
                    input -> stored(Json.EVENT, Json.EVENT.read(input)));
        }
        fuzz(Json.PLAN.text(Samples.plan("a")), input -> stored(Json.PLAN, Json.PLAN.read(input)));
    }

    @Test
    void classicFilesAreRefusedOrBecomeScenarios() {
        String explicit = Samples.VRPLIB
                .replace("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nEDGE_WEIGHT_SECTION\n5 5 1")
                .replace("EOF", "TIME_WINDOW_SECTION\n1 0 99\n2 5 9\n3 0 50\n");
        for (String sample : List.of(Samples.SOLOMON, Samples.LI_LIM, Samples.VRPLIB, explicit)) {
            fuzz(sample, input -> {
                Scenario scenario = ClassicScenario.of(Instance.read(input), Rounding.DIMACS, Objective.FLEET, false);
                assertThat(scenario.operation().priority("C").unserved())
                        .isFinite()
                        .isPositive();
            });
        }
        Instance instance = Instance.read(utf8(Samples.SOLOMON));
        fuzz(
                "Route #1: 1 2(2)\nRoute #2: 3\nCost 4",
                input -> assertThat(
                                ClassicSolution.read(instance, input).toPlan().routes())
                        .isNotEmpty());
    }

    @Test
    void delimitedTextIsRefusedOrReadBack() {
        fuzz(
                utf8(
                        "id;lat;lon;deadline;window 2 from;service minutes;deliver water;splittable;carrier price;name\n"
                                + "a;42,5;1°30'E;25/04/2026 14:30;3 Apr 8 am;0:07:30;1.200;yes;9,5;\"x\"\nb;1;2;2026-04-03T10:00+02:00;;5 min;1;;;y"),
                ROUNDS / 4,
                mutations::of,
                input -> stored(Json.REQUEST, Tables.requests(input, OPERATION, NOW, OPTIONS)));
        fuzz(
                utf8(
                        "id,start,end coordinates,end,capacity kg,shift to,loads at,break from,break to,break minutes\nt,base,42.5 1.5,,9 kg,17:00,base,12:00,13:00,30"),
                ROUNDS / 4,
                mutations::of,
                input -> stored(Json.VEHICLE, Tables.vehicles(input, OPERATION, NOW, OPTIONS)));
    }

    @Test
    void workbooksAreRefusedOrReadBack() {
        byte[] sample = Samples.workbook(workbook -> {
            var sheet = workbook.newWorksheet("Needs");
            List<String> titles = List.of("id", "lat", "lon", "deadline");
            for (int i = 0; i < titles.size(); i++) {
                sheet.value(0, i, titles.get(i));
                sheet.value(1, i, i + 1);
            }
            sheet.value(1, 3, LocalDateTime.of(2026, 4, 3, 14, 30));
            sheet.style(1, 3).format("yyyy-mm-dd hh:mm").set();
        });
        Consumer<byte[]> parser = input -> stored(Json.REQUEST, Tables.requests(input, OPERATION, NOW, OPTIONS));
        fuzz(sample, ROUNDS / 10, mutations::bytes, parser);
        fuzz(sample, ROUNDS / 10, file -> Samples.withSheet(file, mutations::of), parser);
    }

    @Test
    void trackerMessagesAreRefusedOrCanBeStored() {
        Consumer<Reading> storable = reading -> {
            if (reading.position() != null) {
                assertThatNoException().isThrownBy(() -> Json.POSITION.read(Json.POSITION.bytes(reading.position())));
            }
        };
        fuzz(
                "id=7&lat=42.5&lon=1.5&timestamp=1775120400&speed=3&accuracy=9",
                input -> storable.accept(OsmAndMessage.read(new String(input, StandardCharsets.UTF_8), new byte[0])));
        fuzz(
                json(
                        "{'device_id': '7', 'location': {'timestamp': '2026-04-02T08:00:00Z', 'coords': {'latitude': 42.5, 'longitude': 1.5, 'speed': 3, 'accuracy': 9}}}"),
                input -> storable.accept(OsmAndMessage.read(null, input)));
        fuzz(
                json("{'_type': 'location', 'lat': 42.5, 'lon': 1.5, 'tst': 1775120400, 'vel': 3, 'acc': 9}"),
                input -> OwnTracksMessage.read("7", input).ifPresent(storable));
        fuzz(
                json(
                        "{'position': {'latitude': 42.5, 'longitude': 1.5, 'fixTime': '2026-04-02T08:00:00Z', 'speed': 3, 'valid': true}, 'device': {'uniqueId': '7'}}"),
                input -> storable.accept(TraccarMessage.read(input).reading()));
    }
}
