package dev.sortie.model.schema;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a component that a stored record gained after format 1. While the component is {@linkplain Unset unset}, it is
 * left out of the stored value and of fingerprints, so both stay as earlier releases wrote them. Being unset must
 * therefore mean what the record meant before it had the component.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.METHOD, ElementType.PARAMETER})
public @interface SinceFormat {
    /** The first format that has the component. */
    int value();

    /** False if an event that an earlier release accepted may set the component, so that its fingerprint must ignore it. */
    boolean inFingerprints() default true;

    /**
     * Whether 0.1.0 may drop the component, as it does with any that it does not know. The component then does not raise
     * its value's format. This suits one that matters only together with another of the same format.
     */
    boolean expendable() default false;
}
