package dev.sortie.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.sortie.console.Gestures.button;
import static dev.sortie.console.Gestures.clickMap;
import static dev.sortie.console.Gestures.field;
import static dev.sortie.console.Gestures.side;
import static dev.sortie.travel.roads.TinyMap.at;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.sortie.stream.RunningService;
import dev.sortie.travel.osm.MapSketch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The console on a loaded map: a depot west of a river, and a school beyond its only bridge. */
class MapIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void aSiteIsFoundByNameAndCutOffByAClickOnItsBridge(@TempDir Path folder) throws IOException {
        Path map = new MapSketch()
                .way("highway=primary|name=West Road", 0, 0, 1, 0)
                .way("highway=primary|name=Old Bridge|bridge=yes", 1, 0, 1.4, 0)
                .way("highway=primary|name=East Road", 1.4, 0, 3, 0)
                .node("amenity=school|name=École <b>Élémentaire</b>", 2.5, 0.02)
                .write(folder)
                .file();
        try (RunningService service = RunningService.start(List.of("--map", map.toString()), Map.of())) {
            Town town = new Town(service, "river", null);
            town.send("PUT", "", """
                    {'noticeSeconds': 3600, 'profiles': {'truck': {'roads': 'truck', 'tonnes': 7.5, 'avoid': ['ford']}},
                     'commodities': {'water': {'size': {'pallets': 1}}},
                     'depots': [{'id': 'base', 'location': {'lat': %s, 'lon': %s}}]}""".formatted(at(0, 0).lat(), at(0, 0).lon()));
            town.addTruck("t1");
            Page page = CHROMIUM.desktop(town.console());

            button(page, "Add request").click();
            find(page, side(page), "ecole elementare", "École <b>Élémentaire</b>");
            assertThat(side(page)).containsText("Near École <b>Élémentaire</b>");
            side(page).getByLabel("water").first().fill("5");
            button(page, "Dispatch").click();
            assertThat(side(page)).containsText("t1");

            find(page, page.locator("#map-controls"), "old bridge", "Old Bridge");
            page.locator("#map").click();
            assertThat(page.locator(".mark")).containsText("Near Old Bridge");

            button(page, "Close road").click();
            clickMap(page, 0.5, 0.5);
            assertThat(field(page, "Name")).hasValue("Old Bridge (bridge)");
            button(page, "Re-plan around it").click();
            assertThat(side(page)).containsText("Unreachable");
            side(page).locator("[data-id]").click();
            assertThat(side(page)).containsText("closed by travel change 'Old Bridge (bridge)'");

            button(page, "Set up").click();
            page.getByText("Size and roads").click();
            field(page, "Height (m)").fill("2.8");
            side(page).locator("button.primary").click();
            assertThat(field(page, "Height (m)")).hasCount(0);
            Assertions.assertThat(town.get("").at("/profiles/truck").toString())
                    .isEqualTo("{\"roads\":\"truck\",\"tonnes\":7.5,\"heightMeters\":2.8,\"avoid\":[\"ford\"]}");
        }
    }

    private static void find(Page page, Locator within, String text, String name) {
        within.getByLabel("Find a place").fill(text);
        assertThat(within.locator("[role=option]").first()).containsText(name);
        page.keyboard().press("Enter");
    }
}
