package dev.sortie.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.sortie.console.Gestures.button;
import static dev.sortie.console.Gestures.row;
import static dev.sortie.console.Gestures.side;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ImportIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void aDroppedFileIsPreviewedThenImportedAndComesBackInThePlan() throws IOException {
        Town town = Town.withOneTruck();
        Page page = CHROMIUM.desktop(town.console());
        assertThat(button(page, "Import")).isVisible();

        drop(
                page,
                "ID;Name;Latitude;Longitude;Deliver water\r\na;Hôpital;27,71;85,32;4\r\nb;Camp;27,73;85,28;6\r\n"
                        .getBytes(Charset.forName("windows-1252")));

        assertThat(side(page)).containsText("Preview of 2 requests");
        assertThat(side(page).locator("tbody tr").first()).containsText("Hôpital");
        assertThat(town.get("/requests").get("items")).isEmpty();
        button(page, "Import all").click();
        assertThat(row(page, "a")).containsText("t1 · 4 water");
        assertThat(row(page, "b")).containsText("t1 · 6 water");

        button(page, "Export").click();
        Download plan = page.waitForDownload(() -> page.getByText("Plan as CSV").click());
        assertThat(Files.readString(plan.path())).contains("Hôpital");
    }

    @Test
    void anAmbiguousDateIsNamedAndCanBeSettled() {
        Town town = Town.withOneTruck();
        Page page = CHROMIUM.desktop(town.console());

        button(page, "Import").click();
        byte[] table = "id,lat,lon,deliver water,deadline\na,27.71,85.32,4,03/04/2026 10:00\n"
                .getBytes(StandardCharsets.UTF_8);
        page.locator("input[type=file]").setInputFiles(new FilePayload("needs.csv", "application/vnd.ms-excel", table));

        assertThat(side(page).locator(".faults")).containsText("row 2");
        page.getByLabel("Dates").selectOption("dmy");
        assertThat(side(page).locator("tbody")).containsText("3 Apr 10:00");
        button(page, "Import all").click();
        assertThat(row(page, "a")).isVisible();
        assertThat(Instant.parse(town.get("/requests/a").get("deadline").asText()))
                .isEqualTo("2026-04-03T04:15:00Z");
    }

    private static void drop(Page page, byte[] file) {
        var transfer = page.evaluateHandle("""
                encoded => {
                  const transfer = new DataTransfer();
                  transfer.items.add(new File([Uint8Array.from(atob(encoded), c => c.charCodeAt(0))], "needs.csv"));
                  return transfer;
                }""", Base64.getEncoder().encodeToString(file));
        page.dispatchEvent("#map", "drop", Map.of("dataTransfer", transfer));
    }
}
