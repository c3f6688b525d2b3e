package dev.sortie.api.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.Answer;
import dev.sortie.api.Api;
import dev.sortie.api.Subscriber;
import java.net.CookieManager;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.NumericDate;
import org.junit.jupiter.api.Test;

class SignInIT {
    private final GuardedService service = GuardedService.shared();
    private final Api anonymous = service.anonymous();

    @Test
    void theConsoleLearnsHowToSignInWithoutAKey() {
        Answer settings = anonymous.get("/v1/settings").expect(200);

        assertThat(settings.at("/authentication")).isEqualTo("true");
        assertThat(settings.json().path("signIn")).extracting(JsonNode::asText).containsExactly("key", "oidc");
        assertThat(settings.header("Content-Security-Policy"))
                .contains("default-src 'self'", "https://*.tiles.example.org");
        assertThat(anonymous.get("/v1/me").expectProblem(401).header("WWW-Authenticate"))
                .startsWith("Bearer");
    }

    @Test
    void aKeySignsABrowserInAndItsCookieIsOfNoUseToAForeignPage() {
        String key = service.key("desk", "coordinator:*");

        anonymous.post("/v1/session", "{'key': 'sortie_0'}").expectProblem(401);
        String cookie = anonymous
                .post("/v1/session", "{'key': '" + key + "'}")
                .expect(200)
                .header("Set-Cookie");

        assertThat(cookie).containsIgnoringCase("HttpOnly").contains("SameSite=Strict");
        Api op = anonymous
                .with("Cookie", cookie.substring(0, cookie.indexOf(';')))
                .newOperation("t1");
        assertThat(op.post("/requests", Api.need("r1", 1)).expect(201).at("/updatedBy"))
                .isEqualTo("desk");
        op.with("Sec-Fetch-Site", "same-site").delete("/requests/r1").expectProblem(403);
        assertThat(new Api(anonymous.base(), op.headers())
                        .delete("/v1/session")
                        .expect(204)
                        .header("Set-Cookie"))
                .contains("Max-Age=0");
    }

    @Test
    void revokingAKeyEndsItsCallsAndItsStreams() throws Exception {
        Api op = anonymous.bearing(service.key("leaver", "coordinator:*")).newOperation("t1");
        try (Subscriber updates = op.follow("/route-updates")) {
            updates.next();

            service.keys.revoke("leaver");

            updates.awaitEnd();
        }
        op.get("").expectProblem(401);
    }

    @Test
    void aTokenGrantsOnlyItsSortieRoles() {
        String token = service.issuer.token(
                List.of("coordinator:*", "sortie:driver:a%3Ab:t1", "sortie:admin:*"), claims -> {});

        assertThat(anonymous.bearing(token).get("/v1/me").expect(200).text().replace('"', '\''))
                .isEqualTo("{'name':'ada','grants':[{'role':'driver','operation':'a:b','vehicle':'t1'}]}");
    }

    @Test
    void aRefusedTokenIsExplainedInTheLogOnceAndNeverQuoted() {
        long now = Instant.now().getEpochSecond();
        RsaJsonWebKey unknown = MockIssuer.newKey();
        unknown.setKeyId("2");

        refused(token(claims -> claims.setExpirationTime(NumericDate.fromSeconds(now - 600))), "it has expired");
        refused(token(claims -> claims.setNotBefore(NumericDate.fromSeconds(now + 600))), "it is not valid yet");
        refused(token(claims -> claims.setAudience("account")), "its aud is account, and must hold sortie");
        refused(token(claims -> claims.unsetClaim("aud")), "its aud is missing, and must hold sortie");
        refused(token(claims -> claims.setIssuer("https://a.example.org\n")), "its iss is https://a.example.org ,");
        refused(token(claims -> claims.unsetClaim("exp")), "it lacks the claim exp");
        refused(token(claims -> claims.setClaim("typ", "ID")), "it is an ID token");
        refused(service.issuer.token(MockIssuer.ADA, claims -> {}, MockIssuer.newKey()), "its signature is not");
        refused(service.issuer.token(MockIssuer.ADA, claims -> {}, unknown), "the provider has no key");
        refused("an-opaque-secret", "it cannot be read as a signed JWT");
        refused("bm90LWpzb24." + token(claims -> {}).split("\\.", 2)[1], "it is not a well-formed JWT");
    }

    @Test
    void aTokenWithoutAUsableRoleIsExplainedInTheLog() {
        String token = service.issuer.token(
                List.of("sortie:coordinator"), claims -> claims.setClaim("preferred_username", "bo"));

        anonymous.bearing(token).get("/v1/me").expectProblem(403);

        service.awaitLog("Ignored the role sortie:coordinator.", "The access token of bo has no role");
    }

    private String token(Consumer<JwtClaims> fault) {
        return service.issuer.token(MockIssuer.ADA, fault);
    }

    private void refused(String token, String reason) {
        anonymous.bearing(token).get("/v1/me").expectProblem(401);
        anonymous.bearing(token).get("/v1/me").expectProblem(401);

        service.awaitLog("Refused a bearer token: " + reason);
        assertThat(service.log())
                .containsOnlyOnce("Refused a bearer token: " + reason)
                .doesNotContain(token.substring(token.lastIndexOf('.') + 1));
    }

    @Test
    void theWayBackFromSigningOutLeadsOnlyToThisHost() {
        String elsewhere = Base64.getUrlEncoder().encodeToString("//example.org".getBytes(StandardCharsets.UTF_8));

        for (String state : List.of(elsewhere, "!")) {
            assertThat(anonymous
                            .get("/v1/sign-in?state=signed-out." + state)
                            .expect(303)
                            .header("Location"))
                    .isEqualTo("/");
        }
    }

    @Test
    void aBrowserSignsInThroughTheProviderAndReturnsToItsPage() throws Exception {
        HttpClient browser = HttpClient.newBuilder()
                .cookieHandler(new CookieManager())
                .followRedirects(HttpClient.Redirect.ALWAYS)
                .build();

        Answer landed = visit(browser, anonymous.request("/v1/sign-in?next=" + Api.encode("/v1/me?op=a%2Fb&v=1")));

        assertThat(landed.expect(200).response().uri())
                .hasPath("/v1/me")
                .asString()
                .endsWith("?op=a%2Fb&v=1");
        assertThat(landed.at("/name")).isEqualTo("ada");
        assertThat(landed.at("/grants/0/operation")).isEqualTo("quake");
        visit(browser, anonymous.request("/v1/session").DELETE()).expect(204);
        visit(browser, anonymous.request("/v1/me")).expectProblem(401);
    }

    private static Answer visit(HttpClient browser, HttpRequest.Builder request) throws Exception {
        return new Answer(browser.send(request.build(), HttpResponse.BodyHandlers.ofString()));
    }
}
