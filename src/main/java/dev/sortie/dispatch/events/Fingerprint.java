package dev.sortie.dispatch.events;

import dev.sortie.dispatch.records.Tags;
import dev.sortie.model.schema.SinceFormat;
import dev.sortie.model.schema.Unset;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A digest of nested records, by which a repeated event is recognized. It is the same in every process and every
 * release, whatever the order of the records' maps and sets.
 */
final class Fingerprint {
    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    private Fingerprint() {}

    /** 128 bits, in hexadecimal. */
    static String of(Object value) {
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(text(value).getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** Writes the components of format 1 in their order, and then the later ones that are set, sorted by name. */
    static String text(String tag, Record record) {
        List<String> original = new ArrayList<>();
        Set<String> added = new TreeSet<>();
        for (RecordComponent component : COMPONENTS.get(record.getClass())) {
            Object value = read(component, record);
            if (!component.isAnnotationPresent(SinceFormat.class)) {
                original.add(text(value));
            } else if (component.getAnnotation(SinceFormat.class).inFingerprints()
                    && !Unset.is(component.getType(), value)) {
                added.add(component.getName() + "=" + text(value));
            }
        }
        original.addAll(added);
        return tag + "(" + String.join(",", original) + ")";
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Record record) {
            return text(Tags.of(record.getClass()), record);
        }
        if (value instanceof Map<?, ?> map) {
            return text(map.entrySet());
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return text(entry.getKey()) + "=" + text(entry.getValue());
        }
        if (value instanceof Collection<?> items) {
            Stream<String> texts = items.stream().map(Fingerprint::text);
            return (items instanceof Set ? texts.sorted() : texts).collect(Collectors.joining(",", "[", "]"));
        }
        if (value instanceof double[][] table) {
            return Integer.toString(Arrays.deepHashCode(table));
        }
        return value instanceof String string ? string.length() + ":" + string : String.valueOf(value);
    }

    private static @Nullable Object read(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + component, e);
        }
    }
}
