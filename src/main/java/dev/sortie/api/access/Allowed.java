package dev.sortie.api.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Who may call a route, within the operation that its path parameter {@code op} names. A route with neither this nor
 * {@link Open} admits nobody.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Allowed {
    /**
     * The least role. Coordinators are always admitted, and viewers to whatever a driver may read. A route open to
     * drivers calls {@link Caller#requireVehicle} for each vehicle that it touches.
     */
    Role value();

    /** Whether trackers call it: then the key may stand in the URL or in Basic auth, and even a GET is a write. */
    boolean tracker() default false;
}
