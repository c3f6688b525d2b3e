package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;

/** Holds JSON to the description's schemas, and more strictly than they do: a field that they leave out fails. */
final class Schemas {
    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private Schemas() {}

    static void check(Object what, JsonNode json, JsonNode schema) {
        assertThat(schema.isObject()).as("%s has a schema", what).isTrue();
        ObjectNode whole = schema.deepCopy();
        whole.set("$defs", Described.DOCUMENT.at("/components/schemas").deepCopy());
        whole.path("$defs").forEach(named -> tighten(named, false));
        tighten(whole, true);
        assertThat(REGISTRY.getSchema(whole).validate(json))
                .as("%s: %s", what, json)
                .isEmpty();
    }

    /** A schema that others extend is closed where it is used, not where it is defined. */
    private static void tighten(JsonNode schema, boolean close) {
        if (!(schema instanceof ObjectNode node)) {
            return;
        }
        boolean describesFields = Described.resolve(node).has("properties")
                || Described.resolve(node).has("allOf");
        if (close && describesFields) {
            node.put("unevaluatedProperties", false);
        }
        if (node.has("$ref")) {
            node.put("$ref", node.path("$ref").asText().replace("/components/schemas/", "/$defs/"));
        }
        node.path("allOf").forEach(part -> tighten(part, false));
        node.path("oneOf").forEach(choice -> tighten(choice, true));
        node.path("properties").forEach(field -> tighten(field, true));
        tighten(node.path("items"), true);
        tighten(node.path("additionalProperties"), true);
    }
}
