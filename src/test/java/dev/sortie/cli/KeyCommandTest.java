package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyCommandTest {
    @TempDir
    Path data;

    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    @Test
    void aKeyIsPrintedOnceListedAndRevoked() {
        assertThat(key("create", "van", "--role", "driver", "--operation", "city", "--vehicle", "v 1"))
                .isZero();
        String key = out.toString().strip();
        assertThat(key).matches("sortie_[0-9a-f]{48}");

        key("list");
        assertThat(out.toString()).contains("van", "driver:city:v%201").doesNotContain(key);

        assertThat(key("revoke", "van")).isZero();
        key("list");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void aMistakeIsBadInputWithItsFix() {
        key("create", "desk", "--role", "viewer");

        assertThat(key("create", "desk", "--role", "coordinator")).isEqualTo(2);
        assertThat(key("create", "other", "--role", "viewer", "--vehicle", "t1"))
                .isEqualTo(2);
        assertThat(key("revoke", "nobody")).isEqualTo(2);
        assertThat(key("create", "van", "--role", "driver")).isEqualTo(2);
        assertThat(err.toString()).contains("--vehicle");
    }

    private int key(String... arguments) {
        out = new StringWriter();
        err = new StringWriter();
        String[] line = Stream.of(List.of("key"), List.of(arguments), List.of("--data", data.toString()))
                .flatMap(List::stream)
                .toArray(String[]::new);
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(line);
    }
}
