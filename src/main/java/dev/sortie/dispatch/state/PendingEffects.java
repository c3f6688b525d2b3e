package dev.sortie.dispatch.state;

import dev.sortie.dispatch.DeadLetter;
import dev.sortie.dispatch.Stored;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Revision;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects what has changed until the host drains it. */
public final class PendingEffects {
    public final Map<String, Stored> written = new LinkedHashMap<>();
    public final Map<String, Stored> deleted = new LinkedHashMap<>();
    public final List<Revision> revisions = new ArrayList<>();

    /** Those whose state may have changed. */
    public final Set<String> requests = new LinkedHashSet<>();

    public final Set<String> retired = new LinkedHashSet<>();
    public final List<FinishedStop> history = new ArrayList<>();
    public final List<DeadLetter> deadLetters = new ArrayList<>();
    public final List<String> droppedFixes = new ArrayList<>();
    public final List<RuntimeException> faults = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();
    public boolean closed;
    public boolean planChanged;
    public boolean stockChanged;

    void wrote(Stored record) {
        String key = record.key();
        deleted.remove(key);
        written.put(key, record);
    }

    void removed(Stored record) {
        String key = record.key();
        written.remove(key);
        deleted.put(key, record);
    }
}
