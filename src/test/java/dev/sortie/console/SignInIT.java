package dev.sortie.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.sortie.console.Gestures.button;
import static dev.sortie.console.Gestures.field;
import static dev.sortie.console.Gestures.row;

import com.microsoft.playwright.Page;
import dev.sortie.api.access.Grant;
import dev.sortie.api.access.KeyFile;
import dev.sortie.api.access.Role;
import dev.sortie.stream.RunningService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SignInIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void eachKeyOpensWhatItsRoleAllows(@TempDir Path folder) {
        KeyFile keys = new KeyFile(folder.resolve("keys.json"));
        String coordinator = keys.create("desk", List.of(new Grant(Role.COORDINATOR, null, null)));
        String viewer = keys.create("wall", List.of(new Grant(Role.VIEWER, "valley", null)));
        String driver = keys.create("cab", List.of(new Grant(Role.DRIVER, "valley", "t1")));
        try (RunningService service = RunningService.start(
                List.of(), Map.of("sortie.access.keys-file", keys.path().toString()))) {
            new Town(service, "valley", coordinator).build().ask("camp", 27.72, 85.33, "");
            Page page = CHROMIUM.desktop(service.url() + "/");

            signIn(page, "not-a-key");
            assertThat(page.locator(".sign-in .error")).isVisible();
            signIn(page, viewer);
            assertThat(row(page, "camp")).isVisible();
            assertThat(button(page, "Add request")).hasCount(0);

            button(page, "Sign out").click();
            signIn(page, coordinator);
            assertThat(button(page, "Add request")).isVisible();

            button(page, "Sign out").click();
            signIn(page, driver);
            assertThat(page.locator(".next h2")).hasText("camp");
            button(page, "Done").click();
            assertThat(page.getByText("On board")).containsText("15 water");
        }
    }

    private static void signIn(Page page, String key) {
        field(page, "Key").fill(key);
        field(page, "Key").press("Enter");
    }
}
