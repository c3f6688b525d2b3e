package dev.sortie.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.sortie.console.Gestures.button;
import static dev.sortie.console.Gestures.field;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Geolocation;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DriverIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void aDriverSeesTheStopAndCompletesItWithWhatWasReallyUnloaded() {
        Town town = Town.withOneTruck();
        town.ask(
                "camp",
                27.72,
                85.33,
                "'name': 'North camp', 'address': 'Ring road 4', 'phone': '+977 1 555 0100', 'notes': 'Use the back gate'");
        Page page = CHROMIUM.phone(town.driversPage("t1"));

        assertThat(page.locator(".next h2")).hasText("North camp");
        assertThat(page.locator(".next")).containsText("Ring road 4");
        assertThat(page.locator(".next")).containsText("Use the back gate");
        assertThat(page.getByText("555 0100")).hasAttribute("href", "tel:+97715550100");
        assertThat(page.getByText("Navigate")).hasAttribute("href", "geo:27.72,85.33?q=27.72,85.33");
        assertThat(field(page, "water")).hasValue("5");
        button(page, "On my way").click();
        button(page, "Arrived").click();
        assertThat(page.locator(".next")).containsText("You are here");
        field(page, "water").fill("3");
        button(page, "Done").click();

        assertThat(page.getByText("On board")).containsText("17 water");
        assertThat(town.get("/history").at("/items/0/unloaded/water").asInt()).isEqualTo(3);
    }

    @Test
    void aReportMadeOfflineSurvivesAReloadAndCountsOnceThoughItsAnswerIsLost() {
        Town town = Town.withOneTruck();
        town.ask("near", 27.71, 85.31, "");
        town.ask("far", 27.75, 85.35, "");
        Page page = CHROMIUM.phone(town.driversPage("t1"));
        assertThat(page.locator(".next h2")).hasText("near");
        page.waitForCondition(() -> (boolean) page.evaluate("caches.match('/console/driver/main.js').then(Boolean)"));
        page.reload();
        assertThat(page.locator(".next h2")).hasText("near");

        // Chromium's offline mode can lapse during a reload, so the page holds reports back itself, before and after.
        String holdReports = """
                {
                  const send = window.fetch;
                  window.fetch = (url, options) => String(url).endsWith('/reports') && !window.backOnline
                      ? Promise.reject(new TypeError('offline')) : send(url, options);
                }
                """;
        page.addInitScript(holdReports);
        page.evaluate("() => " + holdReports);
        page.context().setOffline(true);
        button(page, "Done").click();
        assertThat(page.locator(".notices")).containsText("1 report saved on this phone");
        page.reload();
        assertThat(page.locator(".next h2")).hasText("far");
        assertThat(town.get("/history").get("items")).isEmpty();

        // The route added last is the one that applies.
        List<String> keys = new ArrayList<>();
        page.context().route("**/reports", route -> {
            keys.add(route.request().headerValue("Idempotency-Key"));
            if (keys.size() == 1) {
                route.fetch();
                route.abort();
            } else {
                route.resume();
            }
        });
        page.evaluate("window.backOnline = true");
        page.context().setOffline(false);

        assertThat(page.getByText("On board")).containsText("15 water");
        assertThat(page.locator(".notices")).hasText("");
        assertThat(keys).hasSizeGreaterThan(1).containsOnly(keys.get(0));
        assertThat(town.get("/history").findValuesAsText("request")).containsExactly("near");
    }

    @Test
    void aSharedPositionMovesTheVehicle() {
        Town town = Town.withOneTruck();
        Page page = CHROMIUM.phone(town.driversPage("t1"));
        page.context().grantPermissions(List.of("geolocation"));
        page.context().setGeolocation(new Geolocation(27.701, 85.302).setAccuracy(10));

        page.getByLabel("Share my position").check();

        page.waitForCondition(() -> town.get("/vehicles/t1").hasNonNull("position"));
        JsonNode place = town.get("/vehicles/t1").at("/position/location");
        assertThat(List.of(place.get("lat").asDouble(), place.get("lon").asDouble()))
                .containsExactly(27.701, 85.302);
    }

    @Test
    void eachEndOfAShipmentShowsItsOwnContact() {
        Town town = Town.withOneTruck();
        town.send("POST", "/requests", """
   {'id': 'p1', 'name': 'Order 1', 'notes': 'Fragile',
    'pickup': {'location': {'lat': 27.71, 'lon': 85.31}, 'address': '1 Sender Street', 'phone': '000111'},
    'dropoff': {'location': {'lat': 27.72, 'lon': 85.32}, 'name': 'Clinic', 'phone': '000222'}}""");
        Page page = CHROMIUM.phone(town.driversPage("t1"));

        assertThat(page.locator(".next"))
                .containsText(Pattern.compile("Pick up Order 1.*1 Sender Street.*Fragile.*000111", Pattern.DOTALL));
        button(page, "Done").click();
        assertThat(page.locator(".next"))
                .containsText(Pattern.compile("Drop off Clinic.*Fragile.*000222", Pattern.DOTALL));
        assertThat(page.locator(".next")).not().containsText("Sender Street");
    }
}
