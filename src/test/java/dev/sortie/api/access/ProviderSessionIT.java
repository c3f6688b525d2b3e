package dev.sortie.api.access;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import dev.sortie.console.Chromium;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The console in a browser, against the mock provider. {@code KeycloakDrill} does the same against a real one. */
class ProviderSessionIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private final GuardedService service = GuardedService.shared();

    @AfterEach
    void restoreRoles() {
        service.issuer.browserRoles = MockIssuer.ADA;
    }

    @Test
    void signingOutEndsTheProvidersSessionAndReturnsToThePage() {
        Set<String> before = service.issuer.sessions();
        String address = service.anonymous().base() + "/?operation=a%2Fb";
        Page page = open(address);

        signIn(page).click();
        assertThat(page.getByText("Sign out")).isVisible();
        assertThat(service.issuer.sessions()).hasSize(before.size() + 1);
        String left = page.url();
        page.getByText("Sign out").click();

        assertThat(signIn(page)).isVisible();
        assertThat(page).hasURL(left);
        assertThat(service.issuer.sessions()).isEqualTo(before);
    }

    @Test
    void someoneWithoutARoleIsToldSoAndCanSignOut() {
        service.issuer.browserRoles = List.of();
        Page page = open(service.anonymous().base() + "/");

        signIn(page).click();

        assertThat(page.getByText("Your account has no role in Sortie")).isVisible();
        service.awaitLog("The ID token of ada has no role", "Add to ID token");
        page.getByText("Sign out").click();
        assertThat(signIn(page)).isVisible();
    }

    /** This service has a made-up tile server, the only HTTPS address here. Calls to it never leave the browser. */
    private Page open(String address) {
        Page page = CHROMIUM.desktop(address, service.issuer.url(), "https://");
        page.route(url -> url.startsWith("https://"), Route::abort);
        return page;
    }

    private static Locator signIn(Page page) {
        return page.getByText("Use your organization's account");
    }
}
