package dev.sortie.stream.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.stream.Receipt;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommitMarkerTest {
    private static final CommitMarker WARNED = new CommitMarker(
            new Ticket(1, 2, 3),
            true,
            new CommitMarker.Answer(List.of(Receipt.Effect.CREATED), null, null, List.of("far away")));

    @Test
    void aMarkerWithLaterComponentsHasTheFormatThatTheFirstReleaseReads() {
        assertThat(WARNED.encode()[0]).isEqualTo((byte) 1);
        assertThat(CommitMarker.decode(WARNED.encode())).isEqualTo(WARNED);
    }

    @Test
    void aComponentOfALaterVersionIsPassedOver() {
        String later = new String(WARNED.encode(), ISO_8859_1).replace("\"routed\"", "\"later\":[1],\"routed\"");
        assertThat(later).contains("later");
        assertThat(CommitMarker.decode(later.getBytes(ISO_8859_1))).isEqualTo(WARNED);
    }
}
