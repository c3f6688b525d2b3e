package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One route of the OpenAPI description, which can be called with its examples. */
public record Described(String method, String template, JsonNode operation, List<JsonNode> parameters) {
    public static final JsonNode DOCUMENT = load();

    /** In the order of the description. */
    public static List<Described> all() {
        List<Described> routes = new ArrayList<>();
        for (var path : DOCUMENT.path("paths").properties()) {
            for (var entry : path.getValue().properties()) {
                if (!entry.getKey().equals("parameters")) {
                    List<JsonNode> parameters = Stream.of(path.getValue(), entry.getValue())
                            .flatMap(holder -> holder.path("parameters").valueStream())
                            .map(Described::resolve)
                            .toList();
                    routes.add(new Described(
                            entry.getKey().toUpperCase(Locale.ROOT), path.getKey(), entry.getValue(), parameters));
                }
            }
        }
        return routes;
    }

    public static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? DOCUMENT.at(node.path("$ref").asText().substring(1)) : node;
    }

    public String id() {
        return operation.path("operationId").asText();
    }

    public String role() {
        return operation.path("x-role").asText();
    }

    public boolean streams() {
        return operation.at("/responses/200/content").has("text/event-stream");
    }

    /** The path and query of the examples, in the operation {@code op}. */
    public String address(String op) {
        String path = template.replace("{op}", op);
        List<String> query = new ArrayList<>();
        for (JsonNode parameter : parameters) {
            String name = parameter.path("name").asText();
            String example = Api.encode(parameter.path("example").asText());
            if (parameter.path("in").asText().equals("path")) {
                path = path.replace("{" + name + "}", example);
            } else if (!example.isEmpty()) {
                query.add(name + "=" + example);
            }
        }
        return query.isEmpty() ? path : path + "?" + String.join("&", query);
    }

    /** The example of a JSON body, if the route takes one. */
    public @Nullable String body() {
        JsonNode example = operation.at("/requestBody/content/application~1json/example");
        return example.isMissingNode() ? null : example.toString();
    }

    @Override
    public String toString() {
        return method + " " + template;
    }

    private static JsonNode load() {
        try (InputStream yaml = Described.class.getResourceAsStream("/META-INF/openapi.yaml")) {
            return new YAMLMapper().readTree(yaml);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
