package dev.sortie.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.sortie.console.Gestures.button;
import static dev.sortie.console.Gestures.clickMap;
import static dev.sortie.console.Gestures.field;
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
        button(page, "Import 2 requests").click();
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

        assertThat(side(page).locator(".faults")).containsText("Row 2");
        field(page, "Dates").selectOption("dmy");
        assertThat(side(page).locator("tbody")).containsText("3 Apr 10:00");
        button(page, "Import 1 request").click();
        assertThat(row(page, "a")).isVisible();
        assertThat(Instant.parse(town.get("/requests/a").get("deadline").asText()))
                .isEqualTo("2026-04-03T04:15:00Z");
    }

    @Test
    void columnsAreMappedRowsAreMendedAndTheChoicesHoldForTheNextFile() {
        Town town = Town.withOneTruck();
        Page page = CHROMIUM.desktop(town.console());
        assertThat(button(page, "Import")).isVisible();
        String table =
                "Wo,N,O,Kanister,Stufe\nSchool,27.71,85.32,4,1\nCamp,,,many,2\nSum of all,,,,\nPost,27.72,85.31,1,2\n";

        drop(page, table.getBytes(StandardCharsets.UTF_8));
        Map.of("Wo", "name", "N", "lat", "O", "lon", "Kanister", "deliver water", "Stufe", "priority")
                .forEach(
                        (column, meaning) -> field(page, "Meaning of " + column).selectOption(meaning));
        field(page, "1 stands for").selectOption("A");
        field(page, "2 stands for").selectOption("B");
        Gestures.openTab(page, "Rows");
        field(page, "Kanister in row 3").fill("6");
        field(page, "Kanister in row 3").press("Enter");
        assertThat(field(page, "Kanister in row 3")).isHidden();
        button(page, "Leave out").last().click();
        assertThat(page.locator(".faults > li")).hasCount(1);
        button(page, "Click on the map").click();
        clickMap(page, 0.5, 0.5);
        button(page, "Import 3 requests").click();
        assertThat(page.locator("#side [data-id]")).hasCount(3);

        drop(
                page,
                "Wo,N,O,Kanister,Stufe\nSchool,27.71,85.32,5,1\nPost,27.72,85.31,1,2\n"
                        .getBytes(StandardCharsets.UTF_8));
        assertThat(side(page).locator("tbody tr").first()).containsText("Deliver water: 4 → 5");
        assertThat(side(page).locator("tbody tr").last()).containsText("Unchanged");
        field(page, "Requests that are still open").selectOption("amend");
        button(page, "Import 1 request").click();
        assertThat(page.locator("#notice")).containsText("Amended 1 request.");
        assertThat(town.get("/requests").findValuesAsText("water"))
                .contains("5", "6", "1")
                .doesNotContain("4");
    }

    @Test
    void aRosterIsRecognizedAndAFinishedListIsNotCalledImported() {
        Town town = Town.withOneTruck();
        town.ask("a", 27.71, 85.32, "");
        town.send("DELETE", "/requests/a", "");
        Page page = CHROMIUM.phone(town.console());
        assertThat(button(page, "Import")).isVisible();

        drop(page, "Plate,Capacity (t)\nt2,3\n".getBytes(StandardCharsets.UTF_8));
        assertThat(side(page)).containsText("nothing limits its load");
        assertThat(button(page, "Import 1 vehicle")).isVisible();

        drop(page, "id,lat,lon,water\na,27.71,85.32,5\n".getBytes(StandardCharsets.UTF_8));
        assertThat(side(page).locator("tbody")).containsText("Finished");
        side(page).locator("footer .primary").click();
        assertThat(side(page).locator(".error")).containsText("There is nothing to import");
        field(page, "Requests that are finished").selectOption("repeat");
        button(page, "Import 1 request").click();
        assertThat(row(page, "a~2")).containsText("t1 · 5 water");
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
