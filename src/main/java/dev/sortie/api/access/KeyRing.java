package dev.sortie.api.access;

import dev.sortie.model.InvalidInput;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/** The keys that a running service honors. */
final class KeyRing {
    private static final Logger LOG = Logger.getLogger(KeyRing.class);

    private final KeyFile file;
    private volatile Map<String, Identity> byHash = Map.of();
    private volatile boolean inUse;
    private boolean failing;

    KeyRing(KeyFile file) {
        this.file = file;
        load();
    }

    /** Whether the file has ever been seen. Losing it, or its last key, locks the service rather than opening it. */
    boolean inUse() {
        return inUse;
    }

    Optional<Identity> find(String key) {
        return Optional.ofNullable(byHash.get(KeyFile.hash(key)));
    }

    /** Takes up new and revoked keys. While the file is damaged, the last good keys stand. */
    synchronized void refresh() {
        try {
            load();
            failing = false;
        } catch (InvalidInput damaged) {
            if (!failing) {
                LOG.error(damaged.getMessage());
            }
            failing = true;
        }
    }

    private void load() {
        inUse = inUse || Files.exists(file.path());
        Map<String, Identity> next = new HashMap<>();
        for (KeyFile.Entry entry : file.entries()) {
            BooleanSupplier unchanged = () -> {
                Identity now = byHash.get(entry.sha256());
                return now != null && now.grants().equals(entry.grants());
            };
            next.put(entry.sha256(), new Identity(entry.sha256(), entry.name(), entry.grants(), unchanged));
        }
        byHash = next;
    }
}
