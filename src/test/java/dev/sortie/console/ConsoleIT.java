package dev.sortie.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.sortie.console.Gestures.button;
import static dev.sortie.console.Gestures.clickMap;
import static dev.sortie.console.Gestures.field;
import static dev.sortie.console.Gestures.openTab;
import static dev.sortie.console.Gestures.row;
import static dev.sortie.console.Gestures.side;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConsoleIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void aRequestAddedOnTheMapChangesTheRoute() {
        Town town = Town.withOneTruck();
        Page page = CHROMIUM.desktop(town.console());

        button(page, "Add request").click();
        clickMap(page, 0.7, 0.3);
        field(page, "Name").fill("<b>Clinic</b>");
        field(page, "water").first().fill("7");
        field(page, "Due by").fill("2026-03-02T11:30");
        button(page, "Dispatch").click();

        assertThat(page.locator("#replans")).containsText("<b>Clinic</b> fitted in");
        button(page, "t1").last().click();
        assertThat(side(page).locator(".stops")).containsText("<b>Clinic</b>");
        assertThat(side(page).locator(".stops")).containsText("unload 7 water");
        JsonNode request = town.get("/requests").at("/items/0");
        assertThat(Instant.parse(request.get("deadline").asText())).isEqualTo("2026-03-02T05:45:00Z");
        assertThat(request.at("/location/lat").asDouble()).isBetween(27.70, 27.80);
        assertThat(request.at("/location/lon").asDouble()).isBetween(85.30, 85.40);
    }

    @Test
    void aDrawnClosureCutsASiteOffUntilItIsLifted() {
        Town town = Town.withOneTruck();
        town.ask("west", 27.70, 85.20, "");
        town.ask("east", 27.70, 85.40, "");
        Page page = CHROMIUM.desktop(town.console());

        button(page, "Close road").click();
        field(page, "Name").fill("flood");
        clickMap(page, 0.9, 0.48);
        clickMap(page, 0.9, 0.2);
        button(page, "Re-plan around it").click();

        assertThat(row(page, "east")).containsText("Unreachable");
        assertThat(row(page, "west")).containsText("t1");
        openTab(page, "Fleet");
        button(page, "Lift flood").click();
        openTab(page, "Requests");
        assertThat(row(page, "east")).containsText("t1");
    }

    @Test
    void aPlanarOperationTakesAnOutlineInMeters() {
        Town town = Town.unbuilt();
        town.send("PUT", "", "{'noticeSeconds': 3600, 'profiles': {'van': {'speedKph': 30}}}");
        town.send("PUT", "/vehicles/v", "{'profile': 'van', 'start': {'x': 0, 'y': 0}}");
        town.send(
                "POST",
                "/requests",
                "[{'id': 'near', 'location': {'x': -9000, 'y': 0}}, {'id': 'far', 'location': {'x': 9000, 'y': 0}}]");
        Page page = CHROMIUM.desktop(town.console());

        button(page, "Close road").click();
        page.getByLabel("Where").selectOption("polygon");
        clickMap(page, 0.7, 0.2);
        clickMap(page, 0.7, 0.8);
        clickMap(page, 0.99, 0.8);
        clickMap(page, 0.99, 0.3);
        button(page, "Re-plan around it").click();

        assertThat(row(page, "far")).containsText("Unreachable");
        assertThat(row(page, "near")).containsText("v ·");
    }

    @Test
    void aRequestIsAmendedPinnedAndCancelledAndKeepsWhatTheFormDoesNotShow() {
        Town town = Town.withOneTruck();
        town.addTruck("t2");
        town.ask("camp", 27.72, 85.33, "'metadata': {'ref': 7}, 'deadline': '2026-03-02T06:00:30Z'");
        Page page = CHROMIUM.desktop(town.console());

        row(page, "camp").click();
        button(page, "Amend").click();
        field(page, "water").first().fill("9");
        button(page, "Save").click();
        assertThat(side(page).locator(".facts")).containsText("9 water");
        field(page, "Pin to vehicle").selectOption("t2");
        button(page, "Pin").click();
        assertThat(side(page).locator(".stops")).containsText("t2");
        JsonNode amended = town.get("/requests/camp");
        assertThat(amended.at("/metadata/ref").asInt()).isEqualTo(7);
        assertThat(Instant.parse(amended.get("deadline").asText())).isEqualTo("2026-03-02T06:00:30Z");

        button(page, "Cancel request").click();
        assertThat(side(page)).containsText("cannot be undone");
        button(page, "Cancel request").click();
        assertThat(side(page).locator(".badge")).hasText("Cancelled");
    }

    @Test
    void workOfATruckTakenOutOfServiceGoesToTheCarrierOnceConfirmed() {
        Town town = Town.withOneTruck();
        town.ask("camp", 27.72, 85.33, "'carrierPrice': 900");
        Page page = CHROMIUM.desktop(town.console());

        openTab(page, "Fleet");
        row(page, "t1").click();
        button(page, "Take out of service").click();
        button(page, "Back to the list").click();
        openTab(page, "Requests");
        row(page, "camp").click();
        button(page, "Confirm hand-off").click();

        assertThat(side(page)).containsText("With carrier");
        assertThat(town.get("/requests/camp").get("handedOff").asBoolean()).isTrue();
    }

    @Test
    void anOperationIsSetUpFromNothingAndARequestPlacedByKeyboard() {
        Town town = Town.unbuilt();
        Page page = CHROMIUM.desktop(Town.withOneTruck().console());

        button(page, "Set up").click();
        button(page, "New operation").click();
        field(page, "Name of the operation").fill(town.id());
        field(page, "Commodity").fill("rice");
        button(page, "Save operation").click();
        page.locator(".welcome").getByText("Add depot").click();
        field(page, "Name").fill("store");
        field(page, "Latitude").fill("-12.05");
        field(page, "Longitude").fill("-77.03");
        button(page, "Save depot").click();
        page.locator(".welcome .primary:has-text('Add vehicle')").click();
        field(page, "Id").fill("lorry");
        field(page, "pallets").fill("10");
        button(page, "Save vehicle").click();
        assertThat(page.locator(".lane")).hasText("lorry");

        button(page, "Add request").press("Enter");
        assertThat(side(page).locator("h2")).isFocused();
        page.locator("#map").press("Enter");
        field(page, "rice").first().fill("4");
        field(page, "rice").first().press("Enter");

        assertThat(side(page).locator(".stops")).containsText("lorry");
        assertThat(town.get("").get("timeZone").asText()).isEqualTo("America/Lima");
        assertThat(town.get("/plan").at("/routes/0/stops/0/loaded/rice").asInt())
                .isEqualTo(4);
    }

    @Test
    void itSaysWhenItIsDisconnectedAndCatchesUp() {
        Town town = Town.withOneTruck();
        town.ask("early", 27.71, 85.31, "");
        Page page = CHROMIUM.desktop(town.console());
        assertThat(row(page, "early")).isVisible();

        page.context().setOffline(true);
        assertThat(page.locator(".connection")).hasText("Disconnected");
        town.ask("missed", 27.72, 85.33, "'name': 'École 9'");
        page.context().setOffline(false);

        assertThat(page.locator(".connection")).hasText("Live");
        field(page, "Search requests").fill("ecole");
        assertThat(side(page).locator(".row strong")).hasText(new String[] {"École 9"});
    }
}
