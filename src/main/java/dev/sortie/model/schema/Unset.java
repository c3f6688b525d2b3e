package dev.sortie.model.schema;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells whether a component that is marked {@link SinceFormat} has the value that older records give it. */
public final class Unset {
    private Unset() {}

    /** Returns true for null, for an empty collection or map, and for the zero or false of a primitive type. */
    public static boolean is(Class<?> type, @Nullable Object value) {
        return value == null
                || (value instanceof Collection<?> items && items.isEmpty())
                || (value instanceof Map<?, ?> entries && entries.isEmpty())
                || (type.isPrimitive() && value.equals(Array.get(Array.newInstance(type, 1), 0)));
    }
}
