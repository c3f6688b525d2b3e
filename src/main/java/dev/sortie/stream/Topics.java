package dev.sortie.stream;

import dev.sortie.Internal;
import dev.sortie.model.Change;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** The names of the topics under one prefix, and how each is set up. */
public record Topics(String prefix) {
    @Internal
    public static final String STORE = "state";

    private static final long MEGABYTE = 1 << 20;

    /** The largest route or dead letter. Each of those is one record, while all other values are cut into chunks. */
    @Internal
    public static final int MAX_RECORD_BYTES = 16 << 20;

    /** What {@code max.message.bytes} falls back to if a cluster's policy refuses more, as Confluent Cloud's does. */
    @Internal
    public static final int HOSTED_MESSAGE_BYTES = 8 << 20;

    /** Small segments are deleted or compacted sooner. These two values are the least that Confluent Cloud accepts. */
    private static final long SEGMENT_BYTES = 50 * MEGABYTE;

    private static final Duration COMPACTED_SEGMENT_AGE = Duration.ofHours(4);

    public String positions() {
        return prefix + "positions";
    }

    public String requests() {
        return prefix + "requests";
    }

    public String travelChanges() {
        return prefix + "travel-changes";
    }

    public String fleet() {
        return prefix + "fleet";
    }

    /** Positions as a Traccar server forwards them. */
    public String traccar() {
        return prefix + "traccar";
    }

    public String routes() {
        return prefix + "routes";
    }

    public String deadLetters() {
        return prefix + "dead-letters";
    }

    /** The public topic that carries this kind of change. */
    public String carrying(Change change) {
        if (change instanceof Change.Fix) {
            return positions();
        }
        if (change instanceof Change.PutRequest
                || change instanceof Change.Cancel
                || change instanceof Change.HandOff) {
            return requests();
        }
        return change instanceof Change.PutTravelChange || change instanceof Change.Lift ? travelChanges() : fleet();
    }

    @Internal
    public String log() {
        return prefix + "dispatch-log";
    }

    /** The dispatchers' Kafka Streams application, and so their consumer group. */
    @Internal
    public String application() {
        return prefix + "dispatch";
    }

    /** The changelog, whose name Kafka Streams chooses. Every instance's view reads it too. */
    @Internal
    public String state() {
        return application() + "-" + STORE + "-changelog";
    }

    /** Each topic with the settings it is created with. */
    @Internal
    public Map<String, Map<String, String>> settings() {
        Map<String, String> events = expiring(Duration.ofDays(7), -1);
        var deadLetters = new HashMap<>(expiring(Duration.ofDays(14), 256 * MEGABYTE));
        var routes = new HashMap<>(compacted(Duration.ofMinutes(10)));
        deadLetters.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(MAX_RECORD_BYTES + MEGABYTE));
        routes.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(MAX_RECORD_BYTES + MEGABYTE));
        return Map.of(
                positions(), expiring(Duration.ofDays(1), 512 * MEGABYTE),
                traccar(), expiring(Duration.ofDays(1), 512 * MEGABYTE),
                requests(), events,
                travelChanges(), events,
                fleet(), events,
                routes(), routes,
                deadLetters(), deadLetters,
                // Nothing in the log expires by age or size: the part that has been applied is deleted.
                log(), expiring(Duration.ofMillis(-1), -1),
                state(), compacted(Duration.ofSeconds(30)));
    }

    private static Map<String, String> expiring(Duration age, long bytesPerPartition) {
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_MS_CONFIG, String.valueOf(age.toMillis()),
                TopicConfig.RETENTION_BYTES_CONFIG, String.valueOf(bytesPerPartition),
                // Age counts by the broker's clock, so that a producer's wrong clock cannot make records expire unread.
                TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime",
                TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(SEGMENT_BYTES),
                TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(Duration.ofDays(1).toMillis()));
    }

    private static Map<String, String> compacted(Duration keepEveryRecord) {
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
                TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, String.valueOf(keepEveryRecord.toMillis()),
                TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(SEGMENT_BYTES),
                TopicConfig.SEGMENT_MS_CONFIG, String.valueOf(COMPACTED_SEGMENT_AGE.toMillis()));
    }
}
