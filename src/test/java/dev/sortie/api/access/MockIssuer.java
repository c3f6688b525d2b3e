package dev.sortie.api.access;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.RsaJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.lang.JoseException;

/** An OpenID Connect provider on loopback, at which every browser is signed in as Ada, a coordinator of {@code quake}. */
final class MockIssuer {
    static final List<String> ADA = List.of("sortie:coordinator:quake");

    private final HttpServer server;
    private final RsaJsonWebKey key = newKey();
    private final Set<String> codes = ConcurrentHashMap.newKeySet();
    private final Set<String> sessions = ConcurrentHashMap.newKeySet();

    /** The roles in the ID token of the next browser. */
    volatile List<String> browserRoles = ADA;

    MockIssuer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/.well-known/openid-configuration", call -> reply(call, 200, """
                {"issuer": "%1$s", "authorization_endpoint": "%1$s/authorize", "token_endpoint": "%1$s/token",
                 "jwks_uri": "%1$s/keys", "end_session_endpoint": "%1$s/end-session"}""".formatted(url())));
        server.createContext("/keys", call -> reply(call, 200, new JsonWebKeySet(key).toJson()));
        server.createContext("/authorize", this::authorize);
        server.createContext("/token", this::redeem);
        server.createContext("/end-session", this::endSession);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** A valid token with these roles, which {@code edit} may then spoil. */
    String token(List<String> roles, Consumer<JwtClaims> edit) {
        return token(roles, edit, key);
    }

    String token(List<String> roles, Consumer<JwtClaims> edit, RsaJsonWebKey signer) {
        var claims = new JwtClaims();
        claims.setIssuer(url());
        claims.setAudience("sortie");
        claims.setSubject(UUID.randomUUID().toString());
        claims.setIssuedAtToNow();
        claims.setExpirationTimeMinutesInTheFuture(30);
        claims.setClaim("preferred_username", "ada");
        claims.setClaim("realm_access", Map.of("roles", roles));
        edit.accept(claims);
        var token = new JsonWebSignature();
        token.setPayload(claims.toJson());
        token.setAlgorithmHeaderValue("RS256");
        token.setKeyIdHeaderValue(signer.getKeyId());
        token.setKey(signer.getPrivateKey());
        try {
            return token.getCompactSerialization();
        } catch (JoseException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    static RsaJsonWebKey newKey() {
        try {
            RsaJsonWebKey made = RsaJwkGenerator.generateJwk(2048);
            made.setKeyId("1");
            return made;
        } catch (JoseException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void authorize(HttpExchange call) throws IOException {
        Map<String, String> query = fields(call.getRequestURI().getRawQuery());
        String code = UUID.randomUUID().toString();
        codes.add(code);
        call.getResponseHeaders()
                .add("Location", query.get("redirect_uri") + "?code=" + code + "&state=" + query.get("state"));
        reply(call, 302, "{}");
    }

    private void redeem(HttpExchange call) throws IOException {
        Map<String, String> form = fields(new String(call.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        boolean valid = codes.remove(form.getOrDefault("code", "")) && form.containsKey("code_verifier");
        String token = token(browserRoles, claims -> claims.setClaim("typ", "ID"));
        sessions.add(token);
        reply(
                call,
                valid ? 200 : 400,
                valid ? "{\"id_token\": \"%1$s\", \"access_token\": \"%1$s\"}".formatted(token) : "{}");
    }

    /** The ID tokens of the browsers that have signed in and not out. */
    Set<String> sessions() {
        return Set.copyOf(sessions);
    }

    /** Like Keycloak, it sends a browser back only to the address that is registered for signing in. */
    private void endSession(HttpExchange call) throws IOException {
        Map<String, String> query = fields(call.getRequestURI().getRawQuery());
        String back = query.get("post_logout_redirect_uri");
        boolean valid = back.endsWith(Provider.SIGN_IN_PATH) && sessions.remove(query.get("id_token_hint"));
        call.getResponseHeaders().add("Location", back + "?state=" + query.get("state"));
        reply(call, valid ? 302 : 400, "{}");
    }

    private static Map<String, String> fields(String encoded) {
        return Arrays.stream(encoded.split("&"))
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(
                        field -> field[0], field -> URLDecoder.decode(field[1], StandardCharsets.UTF_8)));
    }

    private static void reply(HttpExchange call, int status, String json) throws IOException {
        byte[] body = json.getBytes(StandardCharsets.UTF_8);
        call.getResponseHeaders().add("Content-Type", "application/json");
        call.sendResponseHeaders(status, body.length);
        call.getResponseBody().write(body);
        call.close();
    }
}
