package dev.sortie.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The routes, parameters, roles and JSON fields of an OpenAPI description. {@code OpenApiTest} and {@code OpenApiIT}
 * hold the description to the service.
 */
final class HttpSurface {
    private static final List<String> ROLES = List.of("anyone", "driver", "viewer", "coordinator");
    private static final List<String> BOUNDS =
            List.of("minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems");

    /** Whether callers send a schema, receive it, or both. */
    private record Use(boolean sent, boolean received) {
        static final Use SENT = new Use(true, false);
        static final Use RECEIVED = new Use(false, true);
    }

    private final Surface surface = new Surface();
    private final JsonNode document;
    private final boolean expand;
    private final Set<String> sent = new HashSet<>();
    private final Deque<String> expanding = new ArrayDeque<>();

    private HttpSurface(JsonNode document, boolean expand) {
        this.document = document;
        this.expand = expand;
    }

    /**
     * Lists a description.
     *
     * @param expand also lists a named schema's fields wherever it is used, so that giving a name to a schema that the
     *     release wrote in place is no break
     */
    static Surface of(JsonNode document, boolean expand) {
        return new HttpSurface(document, expand).list();
    }

    private Surface list() {
        for (var path : document.path("paths").properties()) {
            for (var method : path.getValue().properties()) {
                if (!method.getKey().equals("parameters")) {
                    String route = method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
                    listRoute(route, path.getValue(), method.getValue());
                }
            }
        }
        for (var named : document.at("/components/schemas").properties()) {
            boolean isSent = sent.contains("#/components/schemas/" + named.getKey());
            listSchema(named.getKey(), named.getValue(), new Use(isSent, true));
        }
        for (var scheme : document.at("/components/securitySchemes").properties()) {
            JsonNode how = scheme.getValue();
            surface.offer(
                    "A credential",
                    how.has("scheme")
                            ? "may use the scheme " + how.path("scheme").asText()
                            : "may be the " + how.path("in").asText() + " value "
                                    + how.path("name").asText());
        }
        return surface;
    }

    private void listRoute(String route, JsonNode path, JsonNode operation) {
        surface.offer(route, "exists");
        int least = ROLES.indexOf(operation.path("x-role").asText());
        ROLES.stream().skip(least < 0 ? ROLES.size() : least).forEach(role -> surface.offer(route, "admits " + role));
        Stream.of(path, operation)
                .flatMap(holder -> holder.path("parameters").valueStream())
                .map(this::resolve)
                .filter(parameter -> !parameter.path("in").asText().equals("path"))
                .forEach(parameter -> {
                    String name = parameter.path("in").asText() + ":"
                            + parameter.path("name").asText();
                    listSchema(route + " " + name, parameter.path("schema"), Use.SENT);
                    if (parameter.path("required").asBoolean()) {
                        surface.require(route, "exists", name);
                    }
                });
        JsonNode body = resolve(operation.path("requestBody"));
        if (body.path("required").asBoolean()) {
            surface.require(route, "exists", "a body");
        }
        markSent(body);
        listContent(route + " body", body, Use.SENT);
        for (var response : operation.path("responses").properties()) {
            if (!response.getKey().equals("default")) {
                surface.offer(route, "may answer " + response.getKey());
                listContent(route + " " + response.getKey(), resolve(response.getValue()), Use.RECEIVED);
            }
        }
    }

    private void markSent(JsonNode holder) {
        for (JsonNode reference : holder.findValues("$ref")) {
            if (sent.add(reference.asText())) {
                markSent(document.at(reference.asText().substring(1)));
            }
        }
    }

    private void listContent(String subject, JsonNode holder, Use use) {
        for (var content : holder.path("content").properties()) {
            if (content.getKey().equals("application/json")) {
                listSchema(subject, content.getValue().path("schema"), use);
            } else {
                surface.offer(subject, "may be " + content.getKey());
            }
        }
    }

    private void listSchema(String subject, JsonNode schema, Use use) {
        if (schema.has("$ref")) {
            listReference(subject, schema, use);
            return;
        }
        for (String choices : List.of("allOf", "oneOf", "anyOf")) {
            schema.path(choices).forEach(part -> listSchema(subject, part, use));
        }
        JsonNode type = schema.path("type");
        List<String> types = (type.isArray() ? type.valueStream() : Stream.of(type))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList();
        if (schema.has("enum") || schema.has("const")) {
            (schema.has("enum") ? schema.path("enum").valueStream() : Stream.of(schema.path("const")))
                    .forEach(value -> surface.offer(subject, "may be " + value));
        } else if (!types.isEmpty()) {
            types.forEach(each -> surface.offer(subject, "is " + each));
        } else if (!schema.has("allOf") && !schema.has("oneOf") && !schema.has("anyOf")) {
            surface.offer(subject, "is any JSON");
        }
        for (String bound : BOUNDS) {
            if (use.sent() && schema.has(bound) && !types.isEmpty()) {
                surface.require(subject, "is " + types.get(0), bound + " " + schema.path(bound));
            }
        }
        for (JsonNode field : schema.path("required")) {
            if (use.sent()) {
                surface.require(subject, "is object", field.asText());
            }
            if (use.received()) {
                surface.offer(subject, "always has " + field.asText());
            }
        }
        schema.path("properties")
                .properties()
                .forEach(field -> listSchema(subject + " ." + field.getKey(), field.getValue(), use));
        if (schema.has("items")) {
            listSchema(subject + " []", schema.path("items"), use);
        }
        if (schema.path("additionalProperties").isObject()) {
            listSchema(subject + " .*", schema.path("additionalProperties"), use);
        }
    }

    private void listReference(String subject, JsonNode schema, Use use) {
        String name = schema.path("$ref").asText().replaceAll(".*/", "");
        surface.offer(subject, "is " + name);
        if (expand && !expanding.contains(name)) {
            expanding.push(name);
            listSchema(subject, resolve(schema), use);
            expanding.pop();
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
    }
}
