package dev.sortie.stream.state;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import dev.sortie.model.schema.SinceFormat;
import dev.sortie.model.schema.Unset;
import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * Writes a component that is marked {@link SinceFormat} only when it is set, and notes the format that the value then
 * needs. A value that uses nothing new thus stays readable for the instances that have not been upgraded yet.
 */
final class AddedComponents extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    /** Collects the bytes of one value, and the oldest format that holds them. */
    static final class Output extends ByteArrayOutputStream {
        private int format = 1;

        Output() {
            super(0);
        }

        int format() {
            return format;
        }
    }

    @Override
    public List<BeanPropertyWriter> changeProperties(
            SerializationConfig config, BeanDescription record, List<BeanPropertyWriter> components) {
        components.replaceAll(component -> {
            SinceFormat since = component.getAnnotation(SinceFormat.class);
            return since == null ? component : new WhenSet(component, since.expendable() ? 1 : since.value());
        });
        return components;
    }

    private static final class WhenSet extends BeanPropertyWriter {
        private static final long serialVersionUID = 1L;

        private final int since;

        WhenSet(BeanPropertyWriter component, int since) {
            super(component);
            this.since = since;
        }

        @Override
        public void serializeAsField(Object record, JsonGenerator out, SerializerProvider provider) throws Exception {
            if (!Unset.is(getType().getRawClass(), get(record))) {
                Output output = (Output) out.getOutputTarget();
                output.format = Math.max(output.format, since);
                super.serializeAsField(record, out, provider);
            }
        }
    }
}
