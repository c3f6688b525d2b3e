package dev.sortie.api.access;

import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TenantConfigResolver;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Describes the OIDC provider to Quarkus, which reaches it on first use: keys keep working while it is down. */
@ApplicationScoped
class Provider implements TenantConfigResolver {
    static final String SIGN_IN_PATH = "/v1/sign-in";

    private final @Nullable OidcTenantConfig bearers;
    private final @Nullable OidcTenantConfig browsers;

    Provider(AccessSettings settings) {
        AccessSettings.Oidc oidc = settings.oidc();
        bearers = oidc.issuer().map(issuer -> forBearers(issuer, oidc)).orElse(null);
        browsers = oidc.issuer().map(issuer -> forBrowsers(issuer, oidc)).orElse(null);
    }

    @Override
    public Uni<OidcTenantConfig> resolve(RoutingContext call, OidcRequestContext<OidcTenantConfig> context) {
        return Uni.createFrom().item(Credentials.bearer(call.request()) != null ? bearers : browsers);
    }

    private static OidcTenantConfig forBearers(String issuer, AccessSettings.Oidc oidc) {
        return OidcTenantConfig.authServerUrl(issuer)
                .tenantId("bearer")
                .clientId(oidc.clientId())
                .applicationType(ApplicationType.SERVICE)
                .roles()
                .roleClaimPath(oidc.rolesClaim())
                .end()
                .token()
                .audience(oidc.audience().orElse(oidc.clientId()))
                .allowOpaqueTokenIntrospection(false)
                .allowJwtIntrospection(false)
                .end()
                .build();
    }

    private static OidcTenantConfig forBrowsers(String issuer, AccessSettings.Oidc oidc) {
        var tenant = OidcTenantConfig.authServerUrl(issuer)
                .tenantId("browser")
                .clientId(oidc.clientId())
                .applicationType(ApplicationType.WEB_APP)
                .roles()
                .roleClaimPath(oidc.rolesClaim())
                .end()
                .token()
                .refreshExpired()
                .end()
                .authentication()
                .redirectPath(SIGN_IN_PATH)
                .restorePathAfterRedirect()
                .scopes("profile")
                .pkceRequired()
                .sessionAgeExtension(Duration.ofHours(12))
                .end();
        oidc.clientSecret().ifPresent(tenant::credentials);
        return tenant.build();
    }
}
