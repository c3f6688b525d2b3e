package dev.sortie.simulation.demo;

import dev.sortie.model.Event;
import dev.sortie.model.Scenario;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;

/** A generated operation: how it stands at its start, and then what happens, hour after hour. */
public sealed interface DemoOperation permits FloodRelief, MailCouriers {
    /** The start, with no events. */
    Scenario opening();

    /**
     * What is decided in one hour, in any order. Some of it, such as the end of an incident, falls in later hours. Ask
     * for each hour once, in turn.
     */
    List<Event> hour(Instant from);

    /** All that happens after the opening, in order of time and without end. */
    default Iterator<Event> events() {
        return new Iterator<>() {
            private final PriorityQueue<Event> decided =
                    new PriorityQueue<>(Comparator.comparing(DemoOperation::timeOf));
            private Instant horizon = opening().start();

            @Override
            public boolean hasNext() {
                return true;
            }

            @Override
            public Event next() {
                while (decided.isEmpty() || !timeOf(decided.element()).isBefore(horizon)) {
                    decided.addAll(hour(horizon));
                    horizon = horizon.plus(Duration.ofHours(1));
                }
                return decided.remove();
            }
        };
    }

    private static Instant timeOf(Event event) {
        return Objects.requireNonNull(event.at());
    }
}
