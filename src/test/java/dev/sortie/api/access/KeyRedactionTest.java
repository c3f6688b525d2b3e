package dev.sortie.api.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.logging.Level;
import org.jboss.logmanager.ExtLogRecord;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.junit.jupiter.api.Test;

class KeyRedactionTest {
    @Test
    void aKeyIsBlankedInAMessageAndInItsCause() {
        String secret = "0123456789abcdef".repeat(3);
        var line = new ExtLogRecord(Level.SEVERE, "Call to %s failed", ExtLogRecord.FormatStyle.PRINTF, "logger");
        line.setParameters(new Object[] {"/osmand?key=sortie_" + secret + "&lat=1"});
        line.setThrown(new IllegalStateException("outer", new IOException("bad address sortie_" + secret)));

        assertThat(new KeyRedaction().isLoggable(line)).isTrue();

        assertThat(new PatternFormatter("%s%e").format(line))
                .contains("key=sortie_...&lat=1", "bad address")
                .doesNotContain(secret);
    }
}
