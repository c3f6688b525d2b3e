package dev.sortie.stream.view;

import static java.util.Objects.requireNonNull;

import dev.sortie.dispatch.OperationState;
import dev.sortie.model.Revision;
import dev.sortie.stream.Maps;
import dev.sortie.stream.Numbered;
import dev.sortie.stream.OperationView;
import dev.sortie.stream.Operations;
import dev.sortie.stream.Unavailable;
import dev.sortie.stream.cluster.StreamConfig;
import dev.sortie.stream.state.Keys;
import dev.sortie.stream.state.Ledger;
import dev.sortie.stream.state.Section;
import dev.sortie.travel.Atlas;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The view that this instance keeps of all operations, and those who listen to it. */
@Singleton
public final class SharedView implements Operations {
    private static final Logger LOG = Logger.getLogger(SharedView.class);
    private static final Map<Section<?>, Kind> KINDS = Map.of(
            Section.OPERATION, Kind.OPERATION,
            Section.VEHICLE, Kind.VEHICLE,
            Section.SIGHTING, Kind.POSITION,
            Section.ROUTE, Kind.ROUTE,
            Section.OPEN, Kind.REQUEST,
            Section.PLAN, Kind.PLAN,
            Section.STOCK, Kind.STOCK,
            Section.TRAVEL_CHANGE, Kind.TRAVEL_CHANGE,
            Section.HISTORY, Kind.HISTORY);

    private final LocalCopy copy;
    private final Supplier<Atlas> atlases;
    /** Replaced when the operation is put again; it holds the decoded settings, which may be a large matrix. */
    private final Map<String, StoredOperation> operations = new ConcurrentHashMap<>();

    private final Map<String, List<Listener>> listeners = new ConcurrentHashMap<>();
    private volatile boolean open;

    private interface Listener {
        void changed(Changed changed, Supplier<Numbered<Revision>> revision);
    }

    SharedView(StreamConfig config, Maps maps) throws IOException {
        copy = new LocalCopy(config.data().resolve("view"));
        atlases = maps::exactAtlas;
    }

    @Override
    public List<String> ids() {
        requireOpen();
        return operations.keySet().stream().sorted().toList();
    }

    @Override
    public Optional<OperationView> find(String operation) {
        requireOpen();
        return Optional.ofNullable(operations.get(operation));
    }

    @Override
    public synchronized Subscription followRoutes(
            String operation, @Nullable String lastEventId, Consumer<Numbered<Revision>> listener) {
        requireOpen();
        StoredOperation known = operations.get(operation);
        if (known != null) {
            known.revisionsAfter(lastEventId).forEach(listener);
        }
        return listen(operation, (changed, revision) -> {
            if (changed.kind() == Kind.ROUTE) {
                Numbered<Revision> next = revision.get();
                // The subscriber may come from an instance that was a moment ahead of this one.
                if (!requireNonNull(operations.get(operation)).covers(lastEventId, next.id())) {
                    listener.accept(next);
                }
            }
        });
    }

    @Override
    public Subscription watch(String operation, Consumer<Changed> listener) {
        requireOpen();
        return listen(operation, (changed, revision) -> listener.accept(changed));
    }

    /** Begins to answer, having caught up. */
    synchronized void open() {
        copy.read(state -> state.operations(Section.OPERATION)).forEach(this::load);
        open = true;
    }

    void shut() {
        open = false;
    }

    /** Applies one whole change, and tells the listeners. */
    synchronized void show(List<ConsumerRecord<String, byte[]>> change) {
        copy.write(change);
        if (!open) {
            return;
        }
        for (ConsumerRecord<String, byte[]> record : change) {
            if (Section.OPERATION.holds(record.key())) {
                load(Keys.operationOf(record.key()));
            }
        }
        if (!listeners.isEmpty()) {
            change.forEach(this::announce);
        }
    }

    private void load(String id) {
        StoredOperation loaded = copy.read(state -> {
            OperationState settings = state.get(Section.OPERATION, id, "");
            Ledger ledger = state.get(Section.LEDGER, id, "");
            return settings == null || ledger == null ? null : new StoredOperation(settings, ledger, copy, atlases);
        });
        if (loaded == null) {
            operations.remove(id);
        } else {
            operations.put(id, loaded);
        }
    }

    private void announce(ConsumerRecord<String, byte[]> record) {
        KINDS.forEach((section, kind) -> {
            if (section.holds(record.key())) {
                announce(kind, Keys.operationOf(record.key()), Keys.idOf(record.key()), record.value() == null);
            }
        });
    }

    private void announce(Kind kind, String operation, String id, boolean deleted) {
        StoredOperation known = operations.get(operation);
        boolean closed = known == null && kind == Kind.OPERATION;
        boolean news =
                known != null && !(deleted && (kind == Kind.POSITION || kind == Kind.ROUTE || kind == Kind.HISTORY));
        if (!closed && !news) {
            return;
        }
        var changed =
                new Changed(closed ? Kind.CLOSED : kind, kind == Kind.HISTORY ? id.substring(id.indexOf('-') + 1) : id);
        var decoded = new AtomicReference<Numbered<Revision>>();
        Supplier<Numbered<Revision>> revision = () -> decoded.updateAndGet(
                once -> once != null ? once : requireNonNull(known).numberedRevision(id));
        for (Listener listener : listeners.getOrDefault(operation, List.of())) {
            try {
                listener.changed(changed, revision);
            } catch (RuntimeException failure) {
                LOG.warn("A listener to the view failed", failure);
            }
        }
    }

    private Subscription listen(String operation, Listener listener) {
        listeners.merge(
                operation,
                List.of(listener),
                (known, added) -> Stream.concat(known.stream(), added.stream()).toList());
        return () -> listeners.computeIfPresent(operation, (id, known) -> {
            List<Listener> rest =
                    known.stream().filter(other -> !other.equals(listener)).toList();
            return rest.isEmpty() ? null : rest;
        });
    }

    private void requireOpen() {
        if (!open) {
            throw new Unavailable("This instance is restoring its state", null);
        }
    }

    @PreDestroy
    void close() {
        copy.quiesce();
    }
}
