package dev.sortie.api.access;

import dev.sortie.model.InvalidInput;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Knows whether callers must sign in, and keeps an unprotected service off the network. */
@Singleton
public final class Gate {
    private static final Logger LOG = Logger.getLogger(Gate.class);

    private final AccessSettings settings;
    private final KeyRing keys;
    private final String host;
    private final boolean loopback;

    Gate(
            AccessSettings settings,
            @ConfigProperty(name = "quarkus.http.host") String host,
            @ConfigProperty(name = "sortie.data") Path data) {
        this.settings = settings;
        this.keys = new KeyRing(new KeyFile(settings.keysFile().orElse(data.resolve("keys.json"))));
        this.host = host;
        this.loopback = isLoopback(host);
    }

    /** Runs before the broker starts and before any port is open. */
    void start(@Observes @Priority(0) StartupEvent unused, Vertx vertx) {
        if (!loopback && !required()) {
            if (!switchedOff()) {
                throw new InvalidInput(
                        "host",
                        host,
                        "other machines could reach it, and authentication is not set up",
                        "Make a key with `sortie key create`, set sortie.access.oidc.issuer, or expressly set"
                                + " sortie.access.authentication=off.");
            }
            LOG.warnf("Authentication is off: whoever can reach %s is a coordinator of every operation", host);
        }
        vertx.setPeriodic(
                1000,
                timer -> vertx.executeBlocking(() -> {
                    keys.refresh();
                    return true;
                }));
    }

    public boolean required() {
        return !switchedOff() && (keys.inUse() || hasOidc());
    }

    /** The ways of signing in that are set up: {@code key}, {@code oidc}, both or neither. */
    public List<String> signInMethods() {
        List<String> methods = new ArrayList<>();
        if (required() && keys.inUse()) {
            methods.add("key");
        }
        if (required() && hasOidc()) {
            methods.add("oidc");
        }
        return methods;
    }

    boolean hasOidc() {
        return settings.oidc().issuer().isPresent();
    }

    /** Whether all that protects the service is that only this machine can reach it. */
    boolean reliesOnLoopback() {
        return loopback && !required();
    }

    Optional<Identity> recognize(String key) {
        return keys.find(key);
    }

    Identity anonymous() {
        return new Identity("", "anonymous", List.of(new Grant(Role.COORDINATOR, null, null)), () -> !required());
    }

    private boolean switchedOff() {
        return settings.authentication() == AccessSettings.Authentication.OFF;
    }

    private static boolean isLoopback(String host) {
        try {
            return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException unknown) {
            throw new InvalidInput("host", host, "no such address is known", "Give one of this machine's addresses.");
        }
    }
}
