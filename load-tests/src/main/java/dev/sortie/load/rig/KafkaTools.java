package dev.sortie.load.rig;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs commands of Kafka's own tools, as an administrator would type them. */
public final class KafkaTools {
    private static final Map<String, String> MAIN_CLASSES = Map.of(
            "kafka-acls.sh", "org.apache.kafka.tools.AclCommand",
            "kafka-topics.sh", "org.apache.kafka.tools.TopicCommand",
            "kafka-configs.sh", "kafka.admin.ConfigCommand");

    private KafkaTools() {}

    /** The commands in a text, each of which begins a line and may go on after a backslash. */
    public static List<String> commandsIn(String text) {
        return text.replace("\\\n", " ")
                .lines()
                .filter(line -> MAIN_CLASSES.containsKey(line.split(" ", 2)[0]))
                .toList();
    }

    /** Runs a command that has no quoted words, in a folder, and throws if it fails. */
    public static void run(String command, Path folder) throws IOException {
        List<String> words = List.of(command.strip().split(" +"));
        ProcessBuilder java =
                Child.java(requireNonNull(MAIN_CLASSES.get(words.get(0))), words.subList(1, words.size()));
        try (var tool = new Child(java.directory(folder.toFile()), folder.resolve("tools.log"))) {
            tool.start();
            if (tool.awaitExit() != 0) {
                throw new IOException(command + " failed:\n" + tool.output());
            }
        }
    }
}
