package dev.sortie.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.model.InvalidInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Between JSON text and trees. It does without an {@code ObjectMapper}, whose start would double that of a command. */
public final class JsonText {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private static final String TOO_DEEP = "the JSON is nested more than " + Bounds.NESTING + " levels deep";

    private JsonText() {}

    /** Whether a refusal is of input past the limit on nesting, which may be sound in every other way. */
    public static boolean isTooDeep(InvalidInput refusal) {
        return refusal.kind() == InvalidInput.Kind.TOO_DEEP;
    }

    /** Reads one JSON value in UTF-8, -16 or -32. A repeated key, deep nesting and trailing text are refused. */
    public static JsonNode parse(byte[] json) {
        try (JsonParser parser = FACTORY.createParser(json)) {
            return document(parser);
        } catch (IOException undecodable) {
            throw new InvalidInput("", null, "the input is not text", "Send JSON in UTF-8.");
        }
    }

    public static JsonNode parse(String json) {
        return parse(json.getBytes(StandardCharsets.UTF_8));
    }

    /** Compact JSON in UTF-8. */
    public static byte[] bytes(JsonNode tree) {
        return write(tree, false);
    }

    public static String text(JsonNode tree) {
        return new String(bytes(tree), StandardCharsets.UTF_8);
    }

    /** Indented, for people. */
    public static String pretty(JsonNode tree) {
        return new String(write(tree, true), StandardCharsets.UTF_8);
    }

    private static JsonNode document(JsonParser parser) throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw new InvalidInput("", null, "the input is empty", "Send a JSON value.");
            }
            JsonNode tree = value(parser, 0, false);
            if (parser.nextToken() != null) {
                throw new InvalidInput(
                        "",
                        null,
                        "more text follows the JSON value" + at(parser.currentTokenLocation()),
                        "Send one value; put several in an array.");
            }
            return tree;
        } catch (JsonProcessingException | NumberFormatException malformed) {
            String cause =
                    malformed instanceof JsonProcessingException json ? json.getOriginalMessage() : "a bad number";
            throw new InvalidInput(
                    path(parser.getParsingContext()),
                    null,
                    "not valid JSON" + at(parser.currentLocation()) + ": "
                            + cause.replaceAll(
                                    "(?s)( \\(start marker| \\(for \\w+ starting|: enable| \\(not recognized as).*",
                                    ""),
                    "Correct the text there, and save it as UTF-8.");
        }
    }

    /** With {@code exact}, decimals keep every digit, as the user's own metadata must. */
    private static JsonNode value(JsonParser parser, int depth, boolean exact) throws IOException {
        if (depth > Bounds.NESTING) {
            throw new InvalidInput(
                    InvalidInput.Kind.TOO_DEEP, "", null, TOO_DEEP + at(parser.currentLocation()), "Flatten it.");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(parser, depth, exact);
            case START_ARRAY -> {
                ArrayNode array = NODES.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(value(parser, depth + 1, exact));
                }
                yield array;
            }
            case VALUE_STRING -> NODES.textNode(parser.getText());
            case VALUE_NUMBER_INT ->
                switch (parser.getNumberType()) {
                    case INT -> NODES.numberNode(parser.getIntValue());
                    case LONG -> NODES.numberNode(parser.getLongValue());
                    default -> NODES.numberNode(parser.getBigIntegerValue());
                };
            case VALUE_NUMBER_FLOAT ->
                exact ? DecimalNode.valueOf(parser.getDecimalValue()) : NODES.numberNode(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
            default -> NODES.nullNode();
        };
    }

    private static JsonNode object(JsonParser parser, int depth, boolean exact) throws IOException {
        ObjectNode object = NODES.objectNode();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            if (object.replace(name, value(parser, depth + 1, exact || name.equals("metadata"))) != null) {
                throw new InvalidInput(
                        path(parser.getParsingContext()), null, "is given twice", "Keep one of the two.");
            }
        }
        return object;
    }

    private static String at(JsonLocation place) {
        return " at line " + place.getLineNr() + ", column " + place.getColumnNr();
    }

    private static String path(@Nullable JsonStreamContext context) {
        if (context == null || context.inRoot()) {
            return "";
        }
        String parent = path(context.getParent());
        if (context.inArray()) {
            return parent + "[" + context.getCurrentIndex() + "]";
        }
        String name = context.getCurrentName();
        return name == null ? parent : parent + (parent.isEmpty() ? "" : ".") + Value.shorten(name);
    }

    private static byte[] write(JsonNode tree, boolean indented) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            if (indented) {
                out.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                                .withObjectEmptySeparator("")
                                .withArrayEmptySeparator(""))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                        .withArrayIndenter(new DefaultIndenter("  ", "\n")));
            }
            write(tree, out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void write(JsonNode node, JsonGenerator out) throws IOException {
        switch (node.getNodeType()) {
            case OBJECT -> {
                out.writeStartObject();
                for (Map.Entry<String, JsonNode> field : node.properties()) {
                    out.writeFieldName(field.getKey());
                    write(field.getValue(), out);
                }
                out.writeEndObject();
            }
            case ARRAY -> {
                out.writeStartArray();
                for (JsonNode item : node) {
                    write(item, out);
                }
                out.writeEndArray();
            }
            case NUMBER -> out.writeNumber(node.asText());
            case BOOLEAN -> out.writeBoolean(node.booleanValue());
            case NULL, MISSING -> out.writeNull();
            default -> out.writeString(node.asText());
        }
    }
}
