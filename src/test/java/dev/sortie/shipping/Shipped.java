package dev.sortie.shipping;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the files under {@code docker/} and {@code k8s/}. */
final class Shipped {
    private Shipped() {}

    static String text(String file) {
        try {
            return Files.readString(Path.of(file));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static List<JsonNode> documents(String file) {
        try (var documents = new YAMLMapper().readerFor(JsonNode.class).<JsonNode>readValues(text(file))) {
            return documents.readAll();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static JsonNode yaml(String file) {
        return documents(file).get(0);
    }

    static JsonNode container() {
        return yaml("k8s/statefulset.yaml").at("/spec/template/spec/containers/0");
    }

    /** The first group of each match. */
    static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Every variable that the image, the compose file or the pod gives the program. */
    static Map<String, String> environment() {
        Map<String, String> all = new HashMap<>();
        yaml("docker/compose.yaml")
                .at("/services/sortie/environment")
                .forEachEntry((name, value) -> all.put(name, value.asText()));
        container()
                .path("env")
                .forEach(variable -> all.put(variable.path("name").asText(), "sortie-0"));
        Stream.concat(
                        matches("^ENV (.+)", text("docker/Dockerfile")).stream(),
                        text("k8s/settings.env").lines())
                .map(line -> line.split("=", 2))
                .forEach(pair -> all.put(pair[0], pair[1]));
        return all;
    }
}
