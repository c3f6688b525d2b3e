package dev.sortie.stream.state;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Cuts values that are too large for one Kafka record, such as a supplied matrix, and joins them again. */
public final class Chunks {
    /** Half of what a broker takes by default. */
    public static final int BYTES = 512 << 10;

    private Chunks() {}

    public static List<byte[]> cut(byte[] whole) {
        List<byte[]> chunks = new ArrayList<>();
        for (int from = 0; from < whole.length; from += BYTES) {
            chunks.add(Arrays.copyOfRange(whole, from, Math.min(whole.length, from + BYTES)));
        }
        return chunks;
    }

    public static byte[] join(int count, IntFunction<byte[]> chunk) {
        var whole = new ByteArrayOutputStream();
        for (int index = 0; index < count; index++) {
            whole.writeBytes(chunk.apply(index));
        }
        return whole.toByteArray();
    }
}
