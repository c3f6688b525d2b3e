package dev.sortie.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sortie.cli.Main;
import dev.sortie.formats.Json;
import dev.sortie.formats.JsonText;
import dev.sortie.model.Event;
import dev.sortie.stream.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import picocli.CommandLine;

/** The parts of the public surface. Each release has a file for each, which {@code .ci/list-release} writes. */
enum Listing {
    CLASSES,
    HTTP,
    SCENARIO,
    TOPICS,
    SETTINGS,
    COMMANDS;

    /** Writes the listings of the Sortie on the class path into the folder that the argument names. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        for (Listing listing : values()) {
            Surface surface = listing == HTTP ? HttpSurface.of(openApi(), false) : listing.current();
            Files.writeString(listing.fileIn(folder), String.join("\n", surface.lines()) + "\n");
        }
    }

    Path fileIn(Path folder) {
        return folder.resolve(name().toLowerCase(Locale.ROOT) + ".txt");
    }

    /** This part of the Sortie on the class path. */
    Surface current() throws IOException {
        return switch (this) {
            case CLASSES -> ClassSurface.of(ClassFolder.ofProgram());
            case HTTP -> HttpSurface.of(openApi(), true);
            case SCENARIO -> ScenarioSurface.of(scenario(), Listing::readAndWrite);
            case TOPICS -> topics(new Topics(defaultPrefix()));
            case SETTINGS -> SettingSurface.of(ClassFolder.ofProgram());
            case COMMANDS -> CommandSurface.of(new CommandLine(Main.class));
        };
    }

    static JsonNode readAndWrite(JsonNode scenario) {
        return JsonText.parse(Json.SCENARIO.bytes(Json.SCENARIO.read(scenario)));
    }

    static Surface topics(Topics topics) throws IOException {
        Surface surface = new Surface();
        for (Event event : Json.SCENARIO.read(scenario()).events()) {
            surface.offer(
                    topics.carrying(event.change()), "takes " + event.change().type() + " events");
        }
        surface.offer(topics.traccar(), "takes a Traccar server's positions");
        surface.offer(topics.routes(), "carries routes");
        surface.offer(topics.deadLetters(), "carries refused records");
        return surface;
    }

    static JsonNode openApi() throws IOException {
        return new YAMLMapper()
                .readTree(ClassFolder.ofProgram()
                        .root()
                        .resolve("META-INF/openapi.yaml")
                        .toFile());
    }

    static JsonNode scenario() throws IOException {
        try (InputStream json = Listing.class.getResourceAsStream("scenario.json")) {
            return JsonText.parse(json.readAllBytes());
        }
    }

    private static String defaultPrefix() throws IOException {
        var defaults = new Properties();
        try (var text = Files.newBufferedReader(ClassFolder.ofProgram().root().resolve("application.properties"))) {
            defaults.load(text);
        }
        return defaults.getProperty("sortie.topic-prefix");
    }
}
