package dev.sortie.stream.host;

import static dev.sortie.stream.Samples.operation;
import static dev.sortie.stream.Samples.request;
import static dev.sortie.stream.Samples.vehicle;
import static dev.sortie.stream.host.HostFixture.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sortie.formats.Json;
import dev.sortie.model.RequestState;
import dev.sortie.model.Stop;
import dev.sortie.stream.Receipt;
import dev.sortie.stream.log.CommitMarker;
import dev.sortie.stream.state.Section;
import dev.sortie.travel.Atlas;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartitionHostTest {
    @TempDir
    Path folder;

    private HostFixture host;

    @BeforeEach
    void open() {
        host = new HostFixture(folder.resolve("first"));
        host.submit(event("operation", operation("op")), event("vehicle", vehicle("t 1/a")));
        host.revisions();
    }

    @AfterEach
    void close() {
        host.close();
    }

    @Test
    void aRequestIsAnsweredAndItsRoutePublishedUnderAnEncodedKey() {
        assertThat(host.submit(event("request", request("r1", 1000, 0))))
                .isEqualTo(new Receipt.Applied(List.of(Receipt.Effect.CREATED)));

        assertThat(host.take(HostFixture.TOPICS.routes())).singleElement().satisfies(record -> {
            assertThat(record.key()).isEqualTo("op/t%201%2Fa");
            assertThat(Json.REVISION.read(record.value()).route().stops())
                    .extracting(Stop::request)
                    .containsExactly("r1");
        });
        assertThat(host.read().get(Section.OPEN, "op", "r1").status()).isEqualTo(RequestState.Status.PLANNED);
    }

    @Test
    void aBatchWithAConflictChangesNothing() {
        host.submit(event("request", request("r1", 1000, 0)));

        Receipt receipt = host.submit(event("request", request("r2", 5, 5)), event("request", request("r1", 7, 7)));

        assertThat(receipt).isInstanceOfSatisfying(Receipt.Refused.class, refused -> {
            assertThat(refused.reason()).isEqualTo(Receipt.Reason.CONFLICT);
            assertThat(refused.index()).isEqualTo(1);
        });
        assertThat(host.read().ids(Section.OPEN, "op")).containsExactly("r1");
    }

    @Test
    void aRefusedRecordBecomesADeadLetterUnchangedAndItsNeighborIsApplied() {
        String bad =
                event("request", request("r1", 1, 1).replace("\"x\"", "\"lat\"").replace("\"y\"", "\"lon\""));

        host.consume(7, bad, event("request", request("r2", 2, 2)));

        assertThat(host.take(HostFixture.TOPICS.deadLetters())).singleElement().satisfies(dead -> {
            assertThat(dead.key()).isEqualTo("key");
            assertThat(dead.value()).isEqualTo(bad);
            assertThat(header(dead, "reason")).contains("location");
            assertThat(header(dead, "source")).isEqualTo("sortie.requests/0@7");
        });
        assertThat(host.read().ids(Section.OPEN, "op")).containsExactly("r2");
    }

    @Test
    void anEventThatNamesAnUnknownThingIsADeadLetterAfterAMinute() {
        String cancel = event("cancel", "{\"request\": \"ghost\"}");
        host.consume(0, cancel);

        host.pass(Duration.ofSeconds(59));
        assertThat(host.take(HostFixture.TOPICS.deadLetters())).isEmpty();
        host.pass(Duration.ofSeconds(2));
        assertThat(host.take(HostFixture.TOPICS.deadLetters()))
                .extracting(TestRecord::value)
                .containsExactly(cancel);
    }

    @Test
    void aRecordThatIsReadAgainCountsOnceAndItsTwinCountsToo() {
        String restock = event("adjustment", "{\"depot\": \"base\", \"change\": {\"water\": 10}}");

        host.consume(0, restock);
        host.consume(0, restock);
        host.consume(1, restock);

        assertThat(host.read().get(Section.STOCK, "op", "").depots()).isEqualTo(Map.of("base", Map.of("water", 520L)));
    }

    @Test
    void aFullOperationRefusesNewRequestsAndTakesAmendments() {
        host.submit(IntStream.range(0, HostFixture.MAX_OPEN_REQUESTS)
                .mapToObj(n -> event("request", request("r" + n, n, 0)))
                .toArray(String[]::new));
        String oneMore = event("request", request("more", 1, 1));

        assertThat(host.submit(oneMore))
                .isInstanceOfSatisfying(
                        Receipt.Refused.class,
                        refused -> assertThat(refused.reason()).isEqualTo(Receipt.Reason.TOO_LARGE));
        host.consume(0, oneMore, event("request", request("r0", 7, 7)));

        assertThat(host.take(HostFixture.TOPICS.deadLetters()))
                .extracting(TestRecord::value)
                .containsExactly(oneMore);
        assertThat(host.read().get(Section.OPEN, "op", "r0").request())
                .isEqualTo(Json.REQUEST.read(request("r0", 7, 7)));
    }

    @Test
    void damageInTheLogDoesNotStopIt() {
        host.append("not an entry".getBytes(UTF_8));

        assertThat(host.take(HostFixture.TOPICS.deadLetters()))
                .extracting(TestRecord::value)
                .containsExactly("not an entry");
        assertThat(host.submit(event("request", request("r1", 1, 1)))).isInstanceOf(Receipt.Applied.class);
    }

    @Test
    void aFixRewritesOnlyItsVehiclesTwoSmallRecords() {
        host.submit(IntStream.range(0, 30)
                .mapToObj(n -> event("request", request("r" + n, 100 * n, 9000)))
                .toArray(String[]::new));
        Map<String, byte[]> before = new HashMap<>(host.state().records());

        host.consume(0, event("position", "{\"vehicle\": \"t 1/a\", \"location\": {\"x\": 3, \"y\": 4}}"));

        Map<String, byte[]> written = new HashMap<>(host.state().records());
        written.entrySet().removeIf(record -> Arrays.equals(record.getValue(), before.get(record.getKey())));
        written.remove(CommitMarker.KEY);
        assertThat(written.values()).hasSize(2).allMatch(value -> value.length < 1000);
    }

    @Test
    void aMatrixOfSeveralMegabytesPassesThroughRecordsOfLessThanOne() {
        String row =
                IntStream.range(0, 600).mapToObj(n -> (1000 + n) + ".5").collect(Collectors.joining(",", "[", "]"));
        String settings = "{\"id\": \"op\", \"profiles\": {\"p\": {\"matrix\": {\"seconds\": [%s]}}}}"
                .formatted(String.join(",", Collections.nCopies(600, row)));
        host.submit(event("close", "{}"));

        assertThat(host.submit(event("operation", settings))).isInstanceOf(Receipt.Applied.class);

        assertThat(host.state().records().values()).allMatch(value -> value.length < 1_000_000);
        assertThat(host.read().get(Section.OPERATION, "op", "").operation()).isEqualTo(Json.OPERATION.read(settings));
        assertThat(host.read().ids(Section.PART, "op")).isEmpty();
    }

    @Test
    void aFinishedRequestLeavesTheHotStateAndAfterAWeekTheStore() {
        host.submit(event("request", request("gone", 1000, 0)));
        host.submit(event("cancel", "{\"request\": \"gone\"}"));
        assertThat(host.state().records().keySet())
                .filteredOn(key -> key.endsWith("gone"))
                .extracting(key -> key.substring(0, key.indexOf('/')))
                .containsExactly("finished", "memo");

        host.pass(Duration.ofDays(7).plusSeconds(1));

        assertThat(host.state().records().keySet()).noneMatch(key -> key.endsWith("gone"));
    }

    @Test
    void closingEmptiesTheRoutesAndLeavesNothingToRead() {
        host.submit(event("request", request("r1", 1000, 0)));
        host.revisions();

        host.submit(event("close", "{}"));

        assertThat(host.revisions())
                .singleElement()
                .matches(revision -> revision.route().stops().isEmpty());
        assertThat(host.state().records().keySet()).allMatch(key -> key.matches("mark|(hot|memo)/.*"));
    }

    @Test
    void theSearchStartsByItselfAfterARestoreAndImprovesThePlan() {
        var random = new Random(3);
        for (int n = 0; n < 40; n++) {
            host.submit(event("request", request("r" + n, random.nextInt(50_000), random.nextInt(50_000))));
        }
        double inserted = host.read().get(Section.PLAN, "op", "").cost().total();

        try (var successor = new HostFixture(folder.resolve("second"), 1, Atlas::withoutMap)) {
            successor.restore(host.state().records());
            successor.submit(event("vehicle", vehicle("t 1/a")));

            await().atMost(Duration.ofMinutes(1)).pollInSameThread().until(() -> {
                successor.pass(Duration.ofMillis(100));
                return successor.revisions().stream()
                        .anyMatch(revision -> revision.cause().equals("improvement"));
            });
            assertThat(successor.read().get(Section.PLAN, "op", "").cost().total())
                    .isLessThan(inserted);
        }
    }

    @Test
    void whileADispatcherCannotBeRestoredItsEventsAreKeptAsDeadLettersAndItsStateIsSafe() {
        var broken = new AtomicBoolean(true);
        Supplier<Atlas> atlases = () -> {
            if (broken.get()) {
                throw new IllegalStateException("no atlas");
            }
            return Atlas.withoutMap();
        };
        try (var successor = new HostFixture(folder.resolve("second"), 0, atlases)) {
            successor.restore(host.state().records());

            assertThat(successor.submit(event("request", request("r1", 1, 1))))
                    .isInstanceOfSatisfying(
                            Receipt.Refused.class,
                            refused -> assertThat(refused.reason()).isEqualTo(Receipt.Reason.FAILED));
            successor.consume(0, event("request", request("r2", 1, 1)), event("request", request("r3", 1, 1)));
            assertThat(successor.take(HostFixture.TOPICS.deadLetters())).hasSize(3);

            broken.set(false);
            successor.submit(event("request", request("r1", 1, 1)));
            assertThat(successor.read().get(Section.OPEN, "op", "r1").vehicle()).isEqualTo("t 1/a");
        }
    }

    @Test
    void anEventWhoseRouteWouldOutgrowItsTopicIsRefusedAndTheOthersAreApplied() {
        String metadata = ", \"metadata\": {\"text\": \"" + "水".repeat(16_000) + "\"}}";
        String[] heavy = IntStream.range(0, 25)
                .mapToObj(n -> event("request", request("r" + n, n, 0).replaceAll("}$", metadata)))
                .toArray(String[]::new);

        host.consume(0, heavy);

        var dead = host.take(HostFixture.TOPICS.deadLetters());
        assertThat(dead)
                .isNotEmpty()
                .allMatch(record -> header(record, "reason").contains("outgrow"));
        assertThat(host.read().ids(Section.OPEN, "op"))
                .hasSize(25 - dead.size())
                .hasSizeGreaterThan(15);
        assertThat(host.take(HostFixture.TOPICS.routes()))
                .allMatch(route -> route.value().getBytes(UTF_8).length < HostFixture.LIMITS.route());
    }

    @Test
    void aHeldEventThatIsTooLargeForADeadLetterIsCutWhenItsTimeIsUp() {
        String cancel = event("cancel", "{\"request\": \"ghost\"}");
        host.consume(3, cancel + " ".repeat(2 << 20));

        host.pass(Duration.ofSeconds(61));

        assertThat(host.take(HostFixture.TOPICS.deadLetters())).singleElement().satisfies(dead -> {
            assertThat(dead.value()).startsWith(cancel).hasSize(64 << 10);
            assertThat(header(dead, "source")).isEqualTo("sortie.requests/0@3");
            assertThat(header(dead, "truncated")).startsWith("value of");
        });
    }

    @Test
    void anErrorInADispatcherRefusesTheEventAndDoesNotEndTheThread() {
        Supplier<Atlas> unlinked = () -> {
            throw new NoClassDefFoundError("a library");
        };
        try (var broken = new HostFixture(folder.resolve("second"), 0, unlinked)) {
            broken.consume(0, event("operation", operation("op")), event("vehicle", vehicle("t1")));

            assertThat(broken.take(HostFixture.TOPICS.deadLetters()))
                    .hasSize(2)
                    .allMatch(dead -> header(dead, "reason").contains("NoClassDefFoundError"));
        }
    }

    @Test
    void aLogRecordOfALaterFormatStopsThePartitionAndIsNoDeadLetter() {
        byte[] later = new byte[64];
        later[0] = 2;

        assertThatThrownBy(() -> host.append(later)).matches(failure -> PartitionHost.laterFormatIn(failure) != null);
        assertThat(host.take(HostFixture.TOPICS.deadLetters())).isEmpty();
    }

    @Test
    void stateOfALaterFormatStopsThePartitionAndNoEventIsRefusedForIt() {
        Map<String, byte[]> state = new HashMap<>(host.state().records());
        state.replaceAll((key, value) -> {
            byte[] later = value.clone();
            later[0] = Section.HOT.holds(key) ? Byte.MAX_VALUE : value[0];
            return later;
        });
        try (var older = new HostFixture(folder.resolve("second"))) {
            older.restore(state);

            assertThatThrownBy(() -> older.consume(0, event("request", request("r1", 1, 1))))
                    .matches(failure -> PartitionHost.laterFormatIn(failure) != null);
            assertThat(older.take(HostFixture.TOPICS.deadLetters())).isEmpty();
        }
    }

    private static String header(TestRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
