package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sortie.api.limits.Limits;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Value;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.TableTooLarge;
import dev.sortie.formats.tables.columns.Mapping;
import dev.sortie.formats.tables.imports.ImportPlan;
import dev.sortie.formats.tables.imports.Importer;
import dev.sortie.model.InvalidInput;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.core.MediaType;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body of a call that imports requests or vehicles: a file with its mapping, or JSON. */
sealed interface Upload {
    @SuppressWarnings("ArrayRecordComponent") // An upload is never compared or hashed.
    record Table(byte[] file, TableOptions options, Mapping mapping) implements Upload {}

    record Items(JsonNode json) implements Upload {}

    /**
     * Reads the body and the options in the URL. A mapping that is too long for a URL comes in a JSON body, beside the
     * file in Base64.
     */
    static Upload of(byte[] body, HttpServerRequest call, @Nullable MediaType type, Limits limits) {
        String mapping = call.getParam("mapping", "");
        byte[] file = body;
        JsonNode inBody = MissingNode.getInstance();
        if (type == null || type.isCompatible(MediaType.APPLICATION_JSON_TYPE)) {
            JsonNode json = JsonText.parse(body);
            if (json.has("table")) {
                Value table = Value.of(json).object("table", "mapping").get("table");
                try {
                    file = Base64.getMimeDecoder().decode(table.text(Integer.MAX_VALUE));
                } catch (IllegalArgumentException notBase64) {
                    throw table.refuse(
                            "is not Base64", "Encode the file's bytes, or send the file itself as the body.");
                }
                inBody = json.path("mapping");
            } else if (!json.path("type").asText().startsWith("Feature")) {
                return new Items(json);
            }
        }
        String charset = type == null ? null : type.getParameters().get(MediaType.CHARSET_PARAMETER);
        // Many clients say UTF-8 whatever the file is, and real UTF-8 is recognized without being told.
        Map<String, String> declared =
                charset == null || charset.equalsIgnoreCase("UTF-8") ? Map.of() : Map.of("encoding", charset);
        TableOptions options = TableOptions.of(
                name -> call.getParam(name, declared.getOrDefault(name, "")),
                limits.batchSize(),
                (long) limits.workbookMegabytes() << 20);
        return new Table(
                file,
                options,
                !inBody.isMissingNode() || !mapping.isEmpty()
                        ? Mapping.read(inBody.isMissingNode() ? parse(mapping) : inBody)
                        : Mapping.NONE);
    }

    default <T> ImportPlan<T> plan(Importer<T> importer) {
        try {
            return this instanceof Table table
                    ? importer.plan(table.file(), table.options(), table.mapping())
                    : importer.plan(((Items) this).json());
        } catch (TableTooLarge tooLarge) {
            throw new Refusal(413, String.valueOf(tooLarge.getMessage()), "Or raise the setting under sortie.limits.");
        }
    }

    /** Whether the body is one item, so that the answer is one too. */
    default boolean single() {
        return this instanceof Items items && !items.json().isArray();
    }

    private static JsonNode parse(String mapping) {
        try {
            return JsonText.parse(mapping);
        } catch (InvalidInput malformed) {
            throw malformed.under("mapping");
        }
    }
}
