package dev.sortie.stream.cluster;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;

/**
 * Writes the commands of Kafka's own tools with which an administrator creates or corrects a topic.
 *
 * @param secured whether the tools need a file with TLS or SASL settings
 */
record TopicCommands(String servers, boolean secured) {
    String create(NewTopic topic) {
        return "%s --create --topic %s --partitions %d --replication-factor %d%s"
                .formatted(
                        tool("kafka-topics.sh"),
                        topic.name(),
                        topic.numPartitions(),
                        topic.replicationFactor(),
                        join(topic.configs(), " --config ", " --config "));
    }

    String configure(String topic, Map<String, String> settings) {
        return "%s --alter --entity-type topics --entity-name %s%s"
                .formatted(tool("kafka-configs.sh"), topic, join(settings, " --add-config ", ","));
    }

    private String tool(String name) {
        return name + " --bootstrap-server " + servers + (secured ? " --command-config admin.properties" : "");
    }

    private static String join(Map<String, String> settings, String first, String between) {
        return new TreeMap<>(settings)
                .entrySet().stream()
                        .map(setting -> setting.getKey() + "=" + setting.getValue())
                        .collect(Collectors.joining(between, first, ""));
    }
}
