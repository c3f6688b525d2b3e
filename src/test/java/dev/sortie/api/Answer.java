package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import java.net.http.HttpResponse;
import java.util.List;

/** What a call got back. */
public record Answer(HttpResponse<String> response) {
    public int status() {
        return response.statusCode();
    }

    public String text() {
        return response.body();
    }

    public JsonNode json() {
        return JsonText.parse(text());
    }

    /** The text at a JSON pointer. */
    public String at(String pointer) {
        return json().at(pointer).asText();
    }

    public String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    public Answer expect(int status) {
        assertThat(status()).as("%s answered %s", response.request(), text()).isEqualTo(status);
        return this;
    }

    /** Expects a whole problem detail. */
    public Answer expectProblem(int status) {
        expect(status);
        assertThat(header("Content-Type")).startsWith("application/problem+json");
        assertThat(json().path("status").asInt()).isEqualTo(status);
        assertThat(List.of(at("/title"), at("/detail"), at("/fix"))).noneMatch(String::isBlank);
        return this;
    }
}
