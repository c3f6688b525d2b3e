package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Serves the AsyncAPI description at {@code /q/asyncapi}, as YAML or JSON and without a key, like the OpenAPI one. The
 * two share their schemas, which are written only in {@code openapi.yaml}.
 */
@Singleton
class AsyncApiRoute {
    private static final String DEFAULT_PREFIX = "sortie.";

    private final String topicPrefix;

    AsyncApiRoute(@ConfigProperty(name = "sortie.topic-prefix") String topicPrefix) {
        this.topicPrefix = topicPrefix;
    }

    void install(@Observes Router router) {
        router.get("/q/asyncapi").blockingHandler(this::serve);
    }

    private void serve(RoutingContext call) {
        String format = call.request().getParam("format");
        boolean json = format == null
                ? String.valueOf(call.request().getHeader("Accept")).contains("json")
                : format.equalsIgnoreCase("json");
        try {
            JsonNode description = describe(topicPrefix);
            String text = json
                    ? description.toPrettyString()
                    : new YAMLMapper()
                            .disable(YAMLGenerator.Feature.SPLIT_LINES)
                            .writeValueAsString(description);
            call.response()
                    .putHeader("Content-Type", (json ? "application/json" : "application/yaml") + ";charset=UTF-8")
                    .end(text);
        } catch (IOException failure) {
            call.fail(failure);
        }
    }

    /** Returns the whole description, with the topics named under this prefix. */
    static JsonNode describe(String topicPrefix) throws IOException {
        JsonNode description = read("asyncapi.yaml");
        for (JsonNode channel : description.path("channels")) {
            String address = channel.path("address").asText();
            if (address.startsWith(DEFAULT_PREFIX)) {
                ((ObjectNode) channel).put("address", topicPrefix + address.substring(DEFAULT_PREFIX.length()));
            }
        }
        copySchemas(
                description.at("/components/messages"),
                read("openapi.yaml"),
                description.withObject("/components/schemas"));
        return description;
    }

    /** Copies each schema that {@code user} refers to, directly or through another. */
    private static void copySchemas(JsonNode user, JsonNode openApi, ObjectNode schemas) {
        for (String reference : user.findValuesAsText("$ref")) {
            String name = reference.substring(reference.lastIndexOf('/') + 1);
            if (!schemas.has(name)) {
                JsonNode schema = openApi.requiredAt(reference.substring(1));
                schemas.set(name, schema);
                copySchemas(schema, openApi, schemas);
            }
        }
    }

    private static JsonNode read(String file) throws IOException {
        try (InputStream yaml = AsyncApiRoute.class.getResourceAsStream("/META-INF/" + file)) {
            return new YAMLMapper().readTree(yaml);
        }
    }
}
