package dev.sortie.api.access;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The file of API keys. It holds only their SHA-256 hashes: a key is 192 random bits, so a slow or salted hash would
 * add nothing.
 */
public final class KeyFile {
    static final String PREFIX = "sortie_";
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path path;

    /** One key. Its name is unique in the file, and is the actor of the changes made with it. */
    public record Entry(String name, String sha256, List<Grant> grants, String created) {}

    public KeyFile(Path path) {
        this.path = path.toAbsolutePath();
    }

    public Path path() {
        return path;
    }

    /** The keys in the order they were made; none if there is no file. */
    public List<Entry> entries() {
        if (Files.notExists(path)) {
            return List.of();
        }
        try {
            JsonNode root = JSON.readTree(Files.readAllBytes(path));
            if (root.path("format").asInt() != FORMAT || !root.path("keys").isArray()) {
                throw damaged();
            }
            return root.path("keys").valueStream().map(this::entry).toList();
        } catch (JacksonException notJson) {
            throw damaged();
        } catch (IOException failure) {
            throw new InvalidInput("keys file", path.toString(), "it cannot be read", "Check its permissions.");
        }
    }

    /** Makes a key and returns it. This is the only time that it is known. */
    public String create(String name, List<Grant> grants) {
        if (name.isBlank() || name.length() > 128 || name.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInput("name", null, "it must be one line of 1 to 128 characters", "Name the key's user.");
        }
        byte[] random = new byte[24];
        new SecureRandom().nextBytes(random);
        String key = PREFIX + HexFormat.of().formatHex(random);
        edit(entries -> {
            if (entries.stream().anyMatch(entry -> entry.name().equals(name))) {
                throw new InvalidInput(
                        "name", name, "a key has this name already", "Revoke it, or choose another name.");
            }
            entries.add(new Entry(
                    name,
                    hash(key),
                    grants,
                    Instant.now().truncatedTo(ChronoUnit.SECONDS).toString()));
        });
        return key;
    }

    public void revoke(String name) {
        edit(entries -> {
            if (!entries.removeIf(entry -> entry.name().equals(name))) {
                throw new InvalidInput("name", name, "no key has this name", "See `sortie key list`.");
            }
        });
    }

    static String hash(String key) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(key.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Edits under a lock and replaces the file in one step, so that a running service never sees half of it. */
    private void edit(Consumer<List<Entry>> change) {
        try {
            Path folder = Files.createDirectories(Objects.requireNonNull(path.getParent()));
            Path lock = folder.resolve(path.getFileName() + ".lock");
            try (var channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                channel.lock();
                List<Entry> entries = new ArrayList<>(entries());
                change.accept(entries);
                Path next = Files.createTempFile(folder, "keys", ".tmp");
                Files.writeString(next, text(entries), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write " + path, failure);
        }
    }

    private static String text(List<Entry> entries) {
        var root = JSON.createObjectNode().put("format", FORMAT);
        var keys = root.putArray("keys");
        for (Entry entry : entries) {
            var grants = keys.addObject()
                    .put("name", entry.name())
                    .put("sha256", entry.sha256())
                    .put("created", entry.created())
                    .putArray("grants");
            entry.grants().forEach(grant -> grants.add(grant.text()));
        }
        return root.toPrettyString() + "\n";
    }

    private Entry entry(JsonNode node) {
        if (!node.path("name").isTextual() || !node.path("sha256").asText().matches("[0-9a-f]{64}")) {
            throw damaged();
        }
        List<Grant> grants = node.path("grants")
                .valueStream()
                .map(grant -> Grant.parse(grant.asText()).orElseThrow(this::damaged))
                .toList();
        return new Entry(
                node.path("name").asText(),
                node.path("sha256").asText(),
                grants,
                node.path("created").asText());
    }

    private InvalidInput damaged() {
        return new InvalidInput(
                "keys file",
                path.toString(),
                "it is damaged, or from a later version",
                "Restore it from a backup, or delete it and make the keys again.");
    }
}
