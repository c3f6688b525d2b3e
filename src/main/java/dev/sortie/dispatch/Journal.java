package dev.sortie.dispatch;

import dev.sortie.model.FinishedStop;
import dev.sortie.model.Revision;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects what has changed until the host drains it. */
final class Journal {
    final Map<String, Stored> written = new LinkedHashMap<>();
    final Map<String, Stored> deleted = new LinkedHashMap<>();
    final List<Revision> revisions = new ArrayList<>();

    /** Those whose state may have changed. */
    final Set<String> requests = new LinkedHashSet<>();

    final Set<String> retired = new LinkedHashSet<>();
    final List<FinishedStop> history = new ArrayList<>();
    final List<DeadLetter> deadLetters = new ArrayList<>();
    final List<String> droppedFixes = new ArrayList<>();
    final List<RuntimeException> faults = new ArrayList<>();
    boolean closed;
    boolean planChanged;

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
