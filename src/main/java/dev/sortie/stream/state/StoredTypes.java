package dev.sortie.stream.state;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import dev.sortie.dispatch.records.Tags;
import dev.sortie.model.schema.SinceFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells Jackson what annotations would: each record's tag, and that a missing collection of a later format is empty. */
final class StoredTypes extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    private static final String TAG_PROPERTY = "@";

    @Override
    public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(MapperConfig<?> config, Annotated annotated) {
        return findSubtypes(annotated).isEmpty()
                ? null
                : JsonTypeInfo.Value.construct(
                        JsonTypeInfo.Id.NAME, JsonTypeInfo.As.PROPERTY, TAG_PROPERTY, null, false, true);
    }

    @Override
    public List<NamedType> findSubtypes(Annotated annotated) {
        return annotated instanceof AnnotatedClass
                ? Tags.alternatives(annotated.getRawType()).entrySet().stream()
                        .map(tagged -> new NamedType(tagged.getValue(), tagged.getKey()))
                        .toList()
                : List.of();
    }

    @Override
    public JsonSetter.Value findSetterInfo(Annotated annotated) {
        return annotated.hasAnnotation(SinceFormat.class) && annotated.getType().isContainerType()
                ? JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)
                : JsonSetter.Value.empty();
    }
}
