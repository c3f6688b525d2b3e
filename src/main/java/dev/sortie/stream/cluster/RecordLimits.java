package dev.sortie.stream.cluster;

import dev.sortie.stream.Topics;
import java.util.function.ToIntFunction;

/** The most bytes of key, value and headers, uncompressed, that Sortie puts in one route and in one dead letter. */
public record RecordLimits(int route, int deadLetter) {
    /** Room for the header of the batch and the record's own fields. */
    private static final int FRAMING_BYTES = 256;

    /** The limits for topics that have the given {@code max.message.bytes}. */
    public static RecordLimits of(Topics topics, ToIntFunction<String> maxMessageBytes) {
        return new RecordLimits(
                within(maxMessageBytes.applyAsInt(topics.routes())),
                within(maxMessageBytes.applyAsInt(topics.deadLetters())));
    }

    /** LZ4 makes bytes that it cannot compress slightly longer, by far less than the thousandth left for that. */
    private static int within(int maxMessageBytes) {
        return Math.min(Topics.MAX_RECORD_BYTES, maxMessageBytes - maxMessageBytes / 1000) - FRAMING_BYTES;
    }
}
