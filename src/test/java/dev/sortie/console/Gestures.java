package dev.sortie.console;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;

/** Finds things as a user does: by what they are called. */
final class Gestures {
    private Gestures() {}

    static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    static Locator field(Page page, String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
    }

    static void openTab(Page page, String name) {
        page.getByRole(AriaRole.TAB, new Page.GetByRoleOptions().setName(name)).click();
    }

    /** The row of a request or vehicle in the list on show. */
    static Locator row(Page page, String id) {
        return page.locator("#side [data-id='" + id + "']");
    }

    static Locator side(Page page) {
        return page.locator("#side");
    }

    /** Clicks at these shares of the map's width and height, once it asks for a place. */
    static void clickMap(Page page, double across, double down) {
        BoundingBox box = page.locator("#map.picking").boundingBox();
        page.mouse().click(box.x + across * box.width, box.y + down * box.height);
    }
}
