package dev.sortie.api.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The settings under {@code sortie.access}. */
@ConfigMapping(prefix = "sortie.access")
public interface AccessSettings {
    enum Authentication {
        /** Required once there is a keys file or an OIDC issuer. */
        AUTO,
        /** Everyone who can reach the service is a coordinator. */
        OFF
    }

    @WithDefault("auto")
    Authentication authentication();

    /** By default {@code keys.json} in the data folder. */
    Optional<Path> keysFile();

    /** Names besides the loopback ones under which an open instance may be called, as through a tunnel. */
    Optional<List<String>> allowedHosts();

    Oidc oidc();

    /** An OpenID Connect provider. */
    interface Oidc {
        Optional<String> issuer();

        @WithDefault("sortie")
        String clientId();

        Optional<String> clientSecret();

        /** What a bearer token's {@code aud} must hold; by default the client id. */
        Optional<String> audience();

        /** The claims that list roles, each a path with slashes. */
        @WithDefault("roles,groups,realm_access/roles")
        List<String> rolesClaim();
    }
}
