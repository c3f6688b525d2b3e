package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.JsonText;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The forms in which a plan or the history is given. */
enum Format {
    JSON(MediaType.APPLICATION_JSON),
    CSV("text/csv; charset=UTF-8"),
    GEOJSON("application/geo+json"),
    SHEET("text/html; charset=UTF-8");

    private final String type;

    Format(String type) {
        this.type = type;
    }

    /** The one that {@code ?format=} names, or else the one that {@code Accept} prefers. */
    static Format choose(@Nullable String named, HttpHeaders headers, List<Format> offered) {
        if (named != null) {
            return Query.choice("format", named, offered);
        }
        return headers.getAcceptableMediaTypes().stream()
                .flatMap(accepted ->
                        offered.stream().filter(format -> accepted.isCompatible(MediaType.valueOf(format.type))))
                // Some HTTP libraries prefer HTML by default, so it is given only where nothing else would do.
                .min(Comparator.comparing(format -> format == SHEET))
                .orElseThrow(() -> new Refusal(
                        406,
                        "This route has no format that Accept allows.",
                        "Accept one of "
                                + offered.stream().map(format -> format.type).collect(Collectors.joining(", ")) + "."));
    }

    Response answer(JsonNode json) {
        return Response.ok(JsonText.bytes(json), type).build();
    }

    /** The file's name is never the user's text, which a header could not carry as it is. */
    Response answer(String text, String fileName) {
        return Response.ok(text.getBytes(StandardCharsets.UTF_8), type)
                .header("Content-Disposition", this == CSV ? "attachment; filename=\"" + fileName + ".csv\"" : null)
                .build();
    }
}
