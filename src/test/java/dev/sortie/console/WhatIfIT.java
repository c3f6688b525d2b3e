package dev.sortie.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.sortie.console.Gestures.button;
import static dev.sortie.console.Gestures.side;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WhatIfIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void aSecondTruckIsShownToEndLatenessAndJoinsOnlyWhenApplied() {
        Town town = Town.withOneTruck();
        // Each is 20 minutes from the depot, on opposite sides, and due 40 minutes after the trucks can leave.
        town.ask("west", 27.70, 85.20, "'deadline': '2026-03-02T09:40:00+05:45'");
        town.ask("east", 27.70, 85.40, "'deadline': '2026-03-02T09:40:00+05:45'");
        Page page = CHROMIUM.desktop(town.console());

        button(page, "What if").click();
        button(page, "How many vehicles?").click();
        assertThat(side(page)).containsText("2 vehicles is the smallest with no late stop");
        button(page, "Add one like it").click();
        button(page, "Compare").click();

        assertThat(page.locator(".comparison tr:has-text('Late stops') td")).hasText(new String[] {"1", "0", "−1"});
        assertThat(town.get("/vehicles").findValuesAsText("profile")).hasSize(1);
        button(page, "Apply").click();
        assertThat(page.locator(".lane")).hasText(new String[] {"extra-1", "t1"});
        assertThat(page.locator(".figure:has-text('Running late') strong")).hasText("0");
    }
}
