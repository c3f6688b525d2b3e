package dev.sortie.stream.state;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a stored value: the format (1 byte), when it expires (8, epoch milliseconds), how many chunks hold it (4;
 * 0 if it follows here), and then the record's components as JSON. The names of records and of their components are
 * therefore part of the format.
 */
public final class Values {
    static final long NEVER = Long.MAX_VALUE;

    private static final byte FORMAT = 1;
    private static final int HEADER_BYTES = 1 + Long.BYTES + Integer.BYTES;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .annotationIntrospector(new SealedTypes())
            .addModule(new JavaTimeModule())
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, new InstantWriter())
                    .addDeserializer(Instant.class, new InstantReader())
                    .addAbstractTypeMapping(Set.class, LinkedHashSet.class))
            .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();
    private static final Map<Class<?>, ObjectWriter> WRITERS = new ConcurrentHashMap<>();

    private Values() {}

    public static <T> byte[] encode(Class<T> type, T value) {
        return whole(NEVER, json(type, value));
    }

    /** Reads a value that is not in chunks. */
    public static <T> T decode(Class<T> type, byte[] value) {
        return read(type, checked(value), HEADER_BYTES);
    }

    static <T> byte[] json(Class<T> type, T value) {
        try {
            return WRITERS.computeIfAbsent(type, JSON::writerFor).writeValueAsBytes(value);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot store a " + type.getSimpleName(), failure);
        }
    }

    static <T> T read(Class<T> type, byte[] bytes, int from) {
        try {
            return JSON.readValue(bytes, from, bytes.length - from, type);
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot read a stored " + type.getSimpleName(), failure);
        }
    }

    static byte[] whole(long expires, byte[] json) {
        return header(expires, 0, json.length).put(json).array();
    }

    static byte[] inChunks(long expires, int count) {
        return header(expires, count, 0).array();
    }

    static long expires(byte[] value) {
        return ByteBuffer.wrap(checked(value)).getLong(1);
    }

    static int chunks(byte[] value) {
        return ByteBuffer.wrap(checked(value)).getInt(1 + Long.BYTES);
    }

    private static ByteBuffer header(long expires, int chunks, int more) {
        return ByteBuffer.allocate(HEADER_BYTES + more)
                .put(FORMAT)
                .putLong(expires)
                .putInt(chunks);
    }

    private static byte[] checked(byte[] value) {
        if (value[0] != FORMAT) {
            throw new IllegalStateException(
                    "the state has format " + value[0] + ", from a later Sortie. Upgrade this instance.");
        }
        return value;
    }

    /** Tags a value of a sealed interface with its record's simple name. */
    private static final class SealedTypes extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(MapperConfig<?> config, Annotated annotated) {
            return isSealed(annotated)
                    ? JsonTypeInfo.Value.construct(
                            JsonTypeInfo.Id.NAME, JsonTypeInfo.As.PROPERTY, "@", null, false, true)
                    : null;
        }

        @Override
        public @Nullable List<NamedType> findSubtypes(Annotated annotated) {
            return isSealed(annotated)
                    ? Arrays.stream(annotated.getRawType().getPermittedSubclasses())
                            .map(type -> new NamedType(type, type.getSimpleName()))
                            .toList()
                    : null;
        }

        private static boolean isSealed(Annotated annotated) {
            return annotated instanceof AnnotatedClass
                    && annotated.getRawType().isSealed()
                    && annotated.getRawType().isInterface();
        }
    }

    /** Epoch milliseconds where that is exact, being far cheaper than text. */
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
