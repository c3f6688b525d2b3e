package dev.sortie.stream;

import dev.sortie.model.Revision;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The committed state of every operation, whichever instance owns it. Each method throws {@link Unavailable} while
 * this instance is restoring. Listeners are called on the one thread that keeps the view, and must not block.
 */
public interface Operations {
    /** The ids of the open operations, sorted. */
    List<String> ids();

    Optional<OperationView> find(String operation);

    /**
     * Gives the listener the latest revision of each route that changed after {@code lastEventId} (of every route, if
     * that is null or unknown), and from then on each revision, in order and without a gap.
     */
    Subscription followRoutes(String operation, @Nullable String lastEventId, Consumer<Numbered<Revision>> listener);

    /** Tells the listener of each thing that changes from now on, once the view shows the change. */
    Subscription watch(String operation, Consumer<Changed> listener);

    /** Something was put or removed; {@code id} is empty where an operation has only one of the kind. */
    record Changed(Kind kind, String id) {}

    enum Kind {
        OPERATION,
        /** A vehicle, in anything but its position and route. */
        VEHICLE,
        POSITION,
        ROUTE,
        REQUEST,
        /** The plan's version, cost, or what is unassigned or outsourced. */
        PLAN,
        STOCK,
        TRAVEL_CHANGE,
        HISTORY,
        CLOSED
    }

    interface Subscription extends AutoCloseable {
        @Override
        void close();
    }
}
