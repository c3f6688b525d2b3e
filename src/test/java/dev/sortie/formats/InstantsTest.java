package dev.sortie.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.sortie.model.InvalidInput;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class InstantsTest {
    @Test
    void aTimeInUtcIsReadOrRefusedExactlyAsTheJdkDoesIt() {
        var random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            var text = new StringBuilder("2028-02-29T23:59:59.1234567890".substring(0, 15 + random.nextInt(16)) + "Z");
            for (int edits = random.nextInt(3); edits > 0; edits--) {
                text.setCharAt(random.nextInt(text.length()), "0123456789-+:.TZz٣".charAt(random.nextInt(18)));
            }

            Optional<Instant> expected =
                    attempt(() -> OffsetDateTime.parse(text).toInstant());

            assertThat(attempt(() -> Instants.any(Value.of(new TextNode(text.toString())))))
                    .as(text.toString())
                    .isEqualTo(expected);
            read += expected.isPresent() ? 1 : 0;
        }
        assertThat(read).isGreaterThan(5000);
    }

    private static Optional<Instant> attempt(Supplier<Instant> reader) {
        try {
            return Optional.of(reader.get());
        } catch (DateTimeException | InvalidInput refused) {
            return Optional.empty();
        }
    }
}
