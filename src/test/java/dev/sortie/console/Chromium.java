package dev.sortie.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Pages in the installed Chromium, found on the PATH or named by {@code SORTIE_CHROMIUM}. Every test also fails if a
 * page throws, breaks its content security policy, or asks another host for anything.
 */
public final class Chromium implements BeforeAllCallback, AfterEachCallback {
    private static final double PATIENCE_MILLIS = 60_000;
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome");

    private final List<BrowserContext> contexts = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private Browser browser;

    private record Running(Playwright playwright, Browser browser) implements AutoCloseable {
        @Override
        public void close() {
            playwright.close();
        }
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        Optional<Path> program = find();
        if (program.isEmpty()) {
            System.err.println(
                    "Skipping " + context.getDisplayName() + ": install chromium, or name it in SORTIE_CHROMIUM.");
        }
        assumeTrue(program.isPresent(), "no Chromium is installed");
        browser = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, key -> launch(program.get()), Running.class)
                .browser();
    }

    /** Opens a page, which may also go to these other addresses, such as a sign-in provider's. */
    public Page desktop(String url, String... others) {
        return open(url, new Browser.NewContextOptions().setViewportSize(1440, 900), others);
    }

    Page phone(String url) {
        return open(
                url,
                new Browser.NewContextOptions()
                        .setViewportSize(390, 844)
                        .setIsMobile(true)
                        .setHasTouch(true));
    }

    @Override
    public void afterEach(ExtensionContext test) {
        for (BrowserContext context : contexts) {
            if (test.getExecutionException().isPresent()) {
                Path picture = Path.of(
                        "target", "screenshots", test.getRequiredTestMethod().getName() + ".png");
                context.pages().forEach(page -> page.screenshot(new Page.ScreenshotOptions().setPath(picture)));
            }
            context.close();
        }
        contexts.clear();
        List<String> seen = List.copyOf(faults);
        faults.clear();
        assertThat(seen).isEmpty();
    }

    private Page open(String url, Browser.NewContextOptions options, String... others) {
        // A zone that no test's operation has, so that a time shown or read in the browser's own zone is caught.
        BrowserContext context = browser.newContext(options.setTimezoneId("America/Lima"));
        contexts.add(context);
        context.setDefaultTimeout(PATIENCE_MILLIS);
        String origin = url.substring(0, url.indexOf('/', "http://".length()) + 1);
        Page page = context.newPage();
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (request.url().startsWith("http")
                    && !request.url().startsWith(origin)
                    && Stream.of(others).noneMatch(request.url()::startsWith)) {
                faults.add("asked for " + request.url());
            }
        });
        page.navigate(url);
        return page;
    }

    private static Running launch(Path program) {
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        Playwright playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        var options = new BrowserType.LaunchOptions()
                .setExecutablePath(program)
                .setArgs(List.of("--disable-gpu", "--disable-quic"));
        return new Running(playwright, playwright.chromium().launch(options));
    }

    private static Optional<Path> find() {
        String named = System.getenv("SORTIE_CHROMIUM");
        if (named != null) {
            return Optional.of(Path.of(named));
        }
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
