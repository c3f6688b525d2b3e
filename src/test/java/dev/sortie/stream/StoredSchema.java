package dev.sortie.stream;

import dev.sortie.dispatch.Order;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Tags;
import dev.sortie.model.Change;
import dev.sortie.model.schema.SinceFormat;
import dev.sortie.stream.log.CommitMarker;
import dev.sortie.stream.state.Section;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Lists all that stored values can hold: a line for each section, component, alternative and enum constant. A type goes
 * by its tag, by its name if it is a public one of the model, or else by the path on which it is first reached. Renaming
 * an internal class therefore changes no line.
 */
final class StoredSchema {
    /** Each line, with the format that its component is marked with; 1 if it has no mark. */
    final SortedMap<String, Integer> lines = new TreeMap<>();

    final Map<Class<?>, String> names = new HashMap<>();

    private final SortedMap<String, Runnable> added = new TreeMap<>();

    StoredSchema() {
        sections().forEach((name, type) -> lines.put("section " + name + ": " + name(type, name), 1));
        while (!added.isEmpty()) {
            added.remove(added.firstKey()).run();
        }
    }

    /** The type of the values under each first part of a key. */
    static SortedMap<String, Class<?>> sections() {
        SortedMap<String, Class<?>> sections = new TreeMap<>(Map.of(CommitMarker.KEY, CommitMarker.class));
        for (Field field : Section.class.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers()) && field.getType() == Section.class) {
                try {
                    Section<?> section = (Section<?>) field.get(null);
                    sections.put(section.name(), section.type());
                } catch (IllegalAccessException hidden) {
                    throw new IllegalStateException(hidden);
                }
            }
        }
        return sections;
    }

    private String name(Type type, String path) {
        if (type instanceof ParameterizedType generic) {
            return Arrays.stream(generic.getActualTypeArguments())
                    .map(argument -> name(argument, path))
                    .collect(Collectors.joining(", ", name(generic.getRawType(), path) + "<", ">"));
        }
        Class<?> plain = type == Order.class ? OpenRequest.class : (Class<?>) type;
        if (!plain.getName().startsWith("dev.sortie.")) {
            return plain.getSimpleName();
        }
        if (!names.containsKey(plain)) {
            String name = tagOr(plain, path);
            names.put(plain, name);
            describe(plain, name);
        }
        return names.get(plain);
    }

    private void describe(Class<?> type, String name) {
        if (type.isEnum()) {
            Arrays.stream(type.getEnumConstants()).forEach(constant -> lines.put(name + " = " + constant, 1));
        } else if (type.isRecord()) {
            SortedSet<String> order = new TreeSet<>();
            for (RecordComponent component : type.getRecordComponents()) {
                String path = name + "." + component.getName();
                SinceFormat since = component.getAnnotation(SinceFormat.class);
                if (since == null) {
                    // Fingerprints depend on the order of these components.
                    order.add(path);
                    lines.put(path + " #" + order.size() + ": " + name(component.getGenericType(), path), 1);
                } else {
                    added.put(
                            since.value() + path,
                            () -> lines.put(path + ": " + name(component.getGenericType(), path), since.value()));
                }
            }
        } else {
            Map<String, Class<?>> alternatives = Tags.alternatives(type);
            if (alternatives.isEmpty()
                    || (type.isSealed() && alternatives.size() != type.getPermittedSubclasses().length)) {
                throw new IllegalStateException("Give each alternative of " + type.getName() + " a tag");
            }
            alternatives.forEach((tag, record) -> lines.put(name + " | " + name(record, tag), 1));
        }
    }

    private String tagOr(Class<?> type, String path) {
        try {
            return Tags.of(type);
        } catch (IllegalArgumentException untagged) {
            if (type.isRecord() && inEvents(Change.class, type)) {
                throw untagged;
            }
            String model = Change.class.getPackageName();
            return type.getPackageName().equals(model) ? type.getCanonicalName().substring(model.length() + 1) : path;
        }
    }

    /** Whether a fingerprint can meet the record. */
    private static boolean inEvents(Type from, Class<?> record) {
        if (from instanceof ParameterizedType generic) {
            return Arrays.stream(generic.getActualTypeArguments()).anyMatch(inner -> inEvents(inner, record));
        }
        Class<?> type = (Class<?>) from;
        return type == record
                || Tags.alternatives(type).values().stream().anyMatch(inner -> inEvents(inner, record))
                || (type.isRecord()
                        && Arrays.stream(type.getRecordComponents())
                                .anyMatch(component -> inEvents(component.getGenericType(), record)));
    }
}
