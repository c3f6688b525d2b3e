package dev.sortie.stream.state;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.sortie.dispatch.Order;
import dev.sortie.dispatch.records.OpenRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes records as the JSON of their components, and reads them back. Reading is strict: a component, tag or constant
 * that this version does not know is an error, because the next write would drop it.
 */
final class StoredJson {
    /** The latest format that this version reads and writes. */
    static final int LATEST_FORMAT = 2;

    /** A record's JSON, and the oldest format that holds all of it. */
    @SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, never compared.
    record Written(int format, byte[] json) {}

    private static final ObjectMapper JSON = JsonMapper.builder()
            .annotationIntrospector(new StoredTypes())
            .addModule(new JavaTimeModule())
            .addModule(new SimpleModule()
                    .setSerializerModifier(new AddedComponents())
                    .addSerializer(Instant.class, new InstantWriter())
                    .addDeserializer(Instant.class, new InstantReader())
                    .addAbstractTypeMapping(Order.class, OpenRequest.class)
                    .addAbstractTypeMapping(Set.class, LinkedHashSet.class))
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private static final Map<Class<?>, ObjectWriter> WRITERS = new ConcurrentHashMap<>();

    private StoredJson() {}

    static <T> Written write(Class<T> type, T value) {
        var out = new AddedComponents.Output();
        try {
            WRITERS.computeIfAbsent(type, JSON::writerFor).writeValue(out, value);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot store a " + type.getSimpleName(), failure);
        }
        return new Written(out.format(), out.toByteArray());
    }

    /** Reads the JSON that begins at {@code from}, after the migrations that its format needs. */
    static <T> T read(Class<T> type, int format, byte[] bytes, int from, List<Migration> migrations) {
        if (format > LATEST_FORMAT) {
            throw new LaterFormatException("format " + format, null);
        }
        try {
            JsonNode migrated = null;
            for (Migration migration : migrations) {
                if (migration.appliesTo(type, format)) {
                    migrated = migrated != null ? migrated : JSON.readTree(bytes, from, bytes.length - from);
                    migration.step().accept(migrated);
                }
            }
            return migrated != null
                    ? JSON.treeToValue(migrated, type)
                    : JSON.readValue(bytes, from, bytes.length - from, type);
        } catch (IOException failure) {
            throw explain(type, failure);
        }
    }

    /** Reads the JSON that begins at {@code from}, and passes over components that this version does not know. */
    static <T> T readKnownComponents(Class<T> type, byte[] bytes, int from) {
        try {
            return JSON.readerFor(type)
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(bytes, from, bytes.length - from);
        } catch (IOException failure) {
            throw explain(type, failure);
        }
    }

    private static RuntimeException explain(Class<?> type, IOException failure) {
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return new LaterFormatException("the component " + unknown.getPropertyName(), failure);
        }
        if (failure instanceof InvalidTypeIdException unknown && unknown.getTypeId() != null) {
            return new LaterFormatException("the tag " + unknown.getTypeId(), failure);
        }
        if (failure instanceof InvalidFormatException unknown
                && unknown.getTargetType().isEnum()) {
            return new LaterFormatException("the constant " + unknown.getValue(), failure);
        }
        return new UncheckedIOException("cannot read a stored " + type.getSimpleName(), failure);
    }

    /** Writes epoch milliseconds where that is exact, because a number is far cheaper than text. */
    private static final class InstantWriter extends JsonSerializer<Instant> {
        @Override
        public void serialize(Instant instant, JsonGenerator out, SerializerProvider unused) throws IOException {
            if (instant.getNano() % 1_000_000 == 0 && Math.abs(instant.getEpochSecond()) < Long.MAX_VALUE / 2000) {
                out.writeNumber(instant.toEpochMilli());
            } else {
                out.writeString(instant.toString());
            }
        }
    }

    private static final class InstantReader extends JsonDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser in, DeserializationContext unused) throws IOException {
            return in.hasToken(JsonToken.VALUE_STRING)
                    ? Instant.parse(in.getText())
                    : Instant.ofEpochMilli(in.getLongValue());
        }
    }
}
