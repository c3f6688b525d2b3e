package dev.sortie.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
    private final StringWriter err = new StringWriter();

    private int run(String... args) {
        return Main.commandLine().setErr(new PrintWriter(err)).execute(args);
    }

    @Test
    void withoutACommandItListsThem() {
        assertThat(run()).isEqualTo(2);
        assertThat(err.toString()).contains("serve", "solve");
    }

    @ParameterizedTest
    @CsvSource({
        "serv, sortie serve",
        "serve --por 1, --port",
        "serve --port 70000, 1 to 65535",
        "serve --kafka broker, HOST:PORT",
        "serve --kafka localhost:1 --kafka-port 2, one of the two"
    })
    void aMistakeEndsWithStatusTwoAndItsFix(String line, String fix) {
        assertThat(run(line.split(" "))).isEqualTo(2);
        assertThat(err.toString()).contains(fix).doesNotContain("\tat ");
    }

    @Test
    void aBusyPortEndsWithStatusOneAndNamesTheFlag(@TempDir Path data) throws IOException {
        try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(run("serve", "--data", data.toString(), "--port", String.valueOf(busy.getLocalPort())))
                    .isEqualTo(1);
        }
        assertThat(err.toString()).contains("--port").doesNotContain("\tat ");
    }
}
