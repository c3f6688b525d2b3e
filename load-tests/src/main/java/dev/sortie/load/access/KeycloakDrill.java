package dev.sortie.load.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.TimeoutError;
import dev.sortie.load.rig.Broker;
import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Keycloak;
import dev.sortie.load.rig.RigOptions;
import dev.sortie.load.rig.Wait;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Signs programs and browsers in through a real Keycloak: with the documented realm, and then without its mappers. */
public final class KeycloakDrill {
    private static final Path CHECKOUT = Path.of(System.getProperty("sortie.root", "."));
    private static final String REALM = "relief";
    private static final String SIGN_IN = "Use your organization's account";
    private static final int TOKEN_SECONDS = 15;

    /** The secret of both clients, and every user's password. */
    private static final String SECRET = UUID.randomUUID().toString();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Keycloak keycloak;
    private final Browser browser;
    private final Path folder;
    private final String sortie;
    private int faults;

    private KeycloakDrill(Keycloak keycloak, Browser browser, Path folder, int port) {
        this.keycloak = keycloak;
        this.browser = browser;
        this.folder = folder;
        this.sortie = "http://127.0.0.1:" + port;
    }

    public static void main(String[] args) {
        RigOptions.execute(new Launch(), args);
    }

    @Command(
            name = "KeycloakDrill",
            mixinStandardHelpOptions = true,
            description = "Signs programs and Chromium in and out through a real Keycloak.")
    private static final class Launch implements Callable<Integer> {
        @Mixin
        private RigOptions rig = new RigOptions();

        @Override
        public Integer call() throws IOException, InterruptedException {
            Path folder = rig.newFolder("keycloak");
            var chromium = new BrowserType.LaunchOptions()
                    .setExecutablePath(Path.of(System.getenv().getOrDefault("SORTIE_CHROMIUM", "/usr/bin/chromium")))
                    .setArgs(List.of("--disable-gpu"));
            try (Keycloak keycloak = Keycloak.unpack(CHECKOUT, folder);
                    Broker broker = Broker.startIn(folder);
                    Instance service = Instance.on(
                            broker.address(),
                            rig.launcher(),
                            folder.resolve("sortie"),
                            Map.of(
                                    "SORTIE_ACCESS_OIDC_ISSUER",
                                    keycloak.issuer(REALM),
                                    "SORTIE_ACCESS_OIDC_CLIENT_SECRET",
                                    SECRET));
                    Playwright playwright = Playwright.create(
                            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))) {
                service.awaitReady();
                return new KeycloakDrill(keycloak, playwright.chromium().launch(chromium), folder, service.port())
                        .run();
            }
        }
    }

    private int run() throws IOException {
        check("before Keycloak is up, signing in gets 503", status("GET", "/v1/sign-in", "", "") == 503);
        check("the log says that the provider cannot be reached", logged("cannot be reached"));
        keycloak.start(
                CHECKOUT.resolve("docs/keycloak-realm.json"),
                Map.of("SORTIE_URL", sortie, "SORTIE_CLIENT_SECRET", SECRET, "FEED_CLIENT_SECRET", SECRET));
        addUser("desk", "sortie:coordinator:*");
        addUser("cab", "sortie:driver:quake:t1");

        program();
        keycloak.admin("PUT", REALM, "{\"accessTokenLifespan\": " + TOKEN_SECONDS + "}");
        coordinator();
        driver();
        withoutMappers();

        check("the log holds no token and no secret", !logged("eyJ") && !logged(SECRET));
        System.out.println(faults + " faults with Keycloak " + Keycloak.VERSION + "; screenshots are in " + folder);
        return faults == 0 ? 0 : 1;
    }

    private void program() {
        String token = programToken();
        String operation = "{\"profiles\": {\"truck\": {\"speedKph\": 30}}}";
        String truck = "{\"profile\": \"truck\", \"start\": {\"lat\": 42.5, \"lon\": 1.5}}";
        check(
                "a program's token creates an operation and a vehicle",
                status("PUT", "/v1/operations/quake", token, operation) == 201
                        && status("PUT", "/v1/operations/quake/vehicles/t1", token, truck) == 201);
    }

    private void coordinator() {
        Page page = signIn("/?operation=quake", "desk");
        check("a coordinator reaches the console", shows(page, "Add request", "coordinator"));

        Wait.sleep(Duration.ofSeconds(TOKEN_SECONDS + 5));
        check(
                "the session outlasts its first token",
                page.request().get(sortie + "/v1/me").ok());
        check("Keycloak has the session", sessions("desk") == 1);

        page.getByText("Sign out").click();
        check(
                "signing out returns to the same page",
                shows(page, SIGN_IN, "signed-out") && page.url().equals(sortie + "/?operation=quake"));
        check("Keycloak has ended the session", sessions("desk") == 0);
        page.getByText(SIGN_IN).click();
        check("the next person is asked for a password", shows(page, "Sign in to your account", "next-person"));
        page.context().close();
    }

    private void driver() {
        Page page = signIn("/driver.html", "cab");
        page.waitForURL(sortie + "/driver.html**");
        check("a driver reaches the driver's page", shows(page, "t1", "driver"));
        check(
                "a driver cannot read the plan",
                page.request().get(sortie + "/v1/operations/quake/plan").status() == 403);

        // An open page would renew its token.
        page.navigate(sortie + "/q/health/live");
        Wait.sleep(Duration.ofSeconds(TOKEN_SECONDS + 5));
        String endSession =
                page.request().delete(sortie + "/v1/session").headers().getOrDefault("sortie-end-session", sortie);
        page.navigate(endSession);
        check(
                "signing out with an expired token ends both sessions",
                sessions("cab") == 0 && page.request().get(sortie + "/v1/me").status() == 401);
        page.context().close();
    }

    private void withoutMappers() throws IOException {
        for (String clientId : List.of("sortie", "order-feed")) {
            JsonNode client = keycloak.admin("GET", REALM + "/clients?clientId=" + clientId, null)
                    .path(0);
            String mappers = REALM + "/clients/" + client.path("id").asText() + "/protocol-mappers/models/";
            client.path("protocolMappers")
                    .forEach(mapper ->
                            keycloak.admin("DELETE", mappers + mapper.path("id").asText(), null));
        }
        check("without its mapper, a program gets 401", status("GET", "/v1/me", programToken(), "") == 401);
        check("the log names the audience and the mapper", logged("and must hold sortie") && logged("Audience mapper"));

        Page page = signIn("/", "desk");
        check("without its mapper, the console says so", shows(page, "Your account has no role", "no-role"));
        check("the log names the user and the switch", logged("ID token of desk") && logged("Add to ID token"));
        page.getByText("Sign out").click();
        check("someone without a role can sign out", shows(page, SIGN_IN, "signed-out") && sessions("desk") == 0);
        page.context().close();
    }

    private void addUser(String name, String role) {
        keycloak.admin("POST", REALM + "/partialImport", """
                {"ifResourceExists": "SKIP", "roles": {"realm": [{"name": "%2$s"}]},
                 "users": [{"username": "%1$s", "enabled": true, "firstName": "%1$s", "lastName": "%1$s",
                            "email": "%1$s@example.org", "realmRoles": ["default-roles-relief", "%2$s"],
                            "credentials": [{"type": "password", "value": "%3$s"}]}]}""".formatted(name, role, SECRET));
    }

    private int sessions(String user) {
        String id = keycloak.admin("GET", REALM + "/users?exact=true&username=" + user, null)
                .at("/0/id")
                .asText();
        return keycloak.admin("GET", REALM + "/users/" + id + "/sessions", null).size();
    }

    private String programToken() {
        return keycloak.accessToken(
                REALM, "grant_type=client_credentials&client_id=order-feed&client_secret=" + SECRET);
    }

    private Page signIn(String path, String user) {
        Page page = browser.newContext().newPage();
        page.setDefaultTimeout(60_000);
        page.navigate(sortie + path);
        page.getByText(SIGN_IN).click();
        page.fill("#username", user);
        page.fill("#password", SECRET);
        page.click("#kc-login");
        return page;
    }

    /** Waits for a text, and takes a screenshot whether or not it comes. */
    private boolean shows(Page page, String text, String picture) {
        try {
            page.getByText(text).first().waitFor();
            return true;
        } catch (TimeoutError absent) {
            return false;
        } finally {
            page.screenshot(new Page.ScreenshotOptions().setPath(folder.resolve(picture + ".png")));
        }
    }

    private int status(String method, String path, String token, String json) {
        var request = HttpRequest.newBuilder(URI.create(sortie + path))
                .timeout(Duration.ofMinutes(1))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json));
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
                .join()
                .statusCode();
    }

    private boolean logged(String text) throws IOException {
        return Files.readString(folder.resolve("sortie.log")).contains(text);
    }

    private void check(String claim, boolean holds) {
        System.out.println((holds ? "ok     " : "FAULT  ") + claim);
        faults += holds ? 0 : 1;
    }
}
