package dev.sortie.dispatch.state;

import dev.sortie.dispatch.records.HeldEvent;
import dev.sortie.model.Change;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Finds the held events by age and by the thing that each waits for, so that an arrival retries only its own. */
public final class HeldIndex {
    /** The id in a {@link Wait} that concerns no single vehicle, request or travel change. No real id is empty. */
    public static final String NO_ID = "";

    /** What an event waits for: a kind of event, about the thing with this id. */
    public record Wait(HeldEvent.Awaited awaited, String id) {
        public static Wait of(HeldEvent.Awaited awaited, Change change) {
            return new Wait(awaited, awaited == HeldEvent.Awaited.OPERATION ? NO_ID : named(change));
        }

        private static String named(Change change) {
            if (change instanceof Change.Fix fix) {
                return fix.position().vehicle();
            } else if (change instanceof Change.Reported reported) {
                return reported.report().vehicle();
            } else if (change instanceof Change.Adjust adjust) {
                return Objects.requireNonNullElse(adjust.adjustment().vehicle(), NO_ID);
            } else if (change instanceof Change.Retire retire) {
                return retire.vehicle();
            } else if (change instanceof Change.Cancel cancel) {
                return cancel.request();
            } else if (change instanceof Change.HandOff handOff) {
                return handOff.request();
            }
            return change instanceof Change.Lift lift ? lift.travelChange() : NO_ID;
        }
    }

    private final NavigableMap<Long, HeldEvent> byAge = new TreeMap<>();
    private final Map<Wait, Map<Long, HeldEvent>> byWait = new HashMap<>();
    private final Map<Class<?>, Integer> countByType = new HashMap<>();

    void add(HeldEvent held) {
        remove(held);
        byAge.put(held.serial(), held);
        byWait.computeIfAbsent(waitOf(held), wait -> new HashMap<>()).put(held.serial(), held);
        countByType.merge(held.event().change().getClass(), 1, Integer::sum);
    }

    void remove(HeldEvent held) {
        HeldEvent known = byAge.remove(held.serial());
        if (known != null) {
            byWait.computeIfPresent(waitOf(known), (wait, waiting) -> {
                waiting.remove(known.serial());
                return waiting.isEmpty() ? null : waiting;
            });
            countByType.merge(known.event().change().getClass(), -1, Integer::sum);
        }
    }

    /** Every held event, oldest first. */
    public Collection<HeldEvent> all() {
        return byAge.values();
    }

    public Collection<HeldEvent> waitingFor(Wait wait) {
        return byWait.getOrDefault(wait, Map.of()).values();
    }

    /** How many held events have the same type as this change. */
    public int countLike(Change change) {
        return countByType.getOrDefault(change.getClass(), 0);
    }

    private static Wait waitOf(HeldEvent held) {
        return Wait.of(held.awaited(), held.event().change());
    }
}
