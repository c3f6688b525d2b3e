package dev.sortie.stream.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.sortie.stream.Topics;
import dev.sortie.stream.cluster.TopicRules.Existing;
import dev.sortie.stream.cluster.TopicRules.Finding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Checks all of Sortie's topics, and words what it finds for an operator, with the commands that correct it. */
final class TopicCheck {
    private final TopicCommands commands;
    private final List<Finding> findings = new ArrayList<>();

    TopicCheck(Topics topics, Map<String, Existing> existing, TopicCommands commands) {
        this.commands = commands;
        new TreeMap<>(existing).values().forEach(topic -> findings.addAll(TopicRules.check(topics, topic)));
        int logPartitions = requireNonNull(existing.get(topics.log())).partitions();
        int statePartitions = requireNonNull(existing.get(topics.state())).partitions();
        if (logPartitions != statePartitions) {
            String problem = ("%d partitions while %s has %d, so operations are looked for where their state is not;"
                            + " create whichever was changed again with the other's count, as docs/kafka.md describes")
                    .formatted(logPartitions, topics.state(), statePartitions);
            findings.add(new Finding(topics.log(), true, problem, Map.of()));
        }
    }

    /** The settings that lose data, if there are any. */
    Optional<String> unsafe() {
        return report(true);
    }

    /** The settings that are only weak, if there are any. */
    Optional<String> weak() {
        return report(false);
    }

    private Optional<String> report(boolean unsafe) {
        List<Finding> chosen =
                findings.stream().filter(finding -> finding.unsafe() == unsafe).toList();
        List<String> lines = new ArrayList<>();
        chosen.stream()
                .collect(groupingBy(Finding::problem, LinkedHashMap::new, mapping(Finding::topic, toList())))
                .forEach((problem, names) -> lines.add("- " + String.join(", ", names) + ": " + problem + "."));
        Map<String, Map<String, String>> fixes = new TreeMap<>();
        for (Finding finding : chosen) {
            finding.fix()
                    .forEach((setting, value) -> fixes.computeIfAbsent(finding.topic(), name -> new HashMap<>())
                            .put(setting, value));
        }
        if (!fixes.isEmpty()) {
            lines.add("These commands correct the settings:");
            fixes.forEach((topic, settings) -> lines.add(commands.configure(topic, settings)));
        }
        return lines.isEmpty() ? Optional.empty() : Optional.of(String.join("\n", lines));
    }
}
