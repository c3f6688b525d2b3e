package dev.sortie.cli;

import dev.sortie.api.access.Grant;
import dev.sortie.api.access.KeyFile;
import dev.sortie.api.access.Role;
import dev.sortie.model.InvalidInput;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sortie key}: edits the file of API keys, which a running service takes up within a second. */
@Command(name = "key", description = "Make, list and revoke API keys.")
final class KeyCommand {
    @Spec
    private @Nullable CommandSpec spec;

    /** Where the keys are. */
    static final class Place {
        @Option(
                names = "--data",
                paramLabel = "DIR",
                description = "The service's data folder (default: ${DEFAULT-VALUE}).",
                defaultValue = "${env:SORTIE_DATA:-data}")
        Path data = Path.of("sortie-data");

        @Option(
                names = "--file",
                paramLabel = "FILE",
                description = "The keys file, if it is not DIR/keys.json.",
                defaultValue = "${env:SORTIE_ACCESS_KEYS_FILE}")
        @Nullable
        Path file;

        KeyFile keys() {
            return new KeyFile(file != null ? file : data.resolve("keys.json"));
        }
    }

    @Command(description = "Make a key and print it. From the first key on, every caller needs one.")
    void create(
            @Parameters(paramLabel = "NAME", description = "Who uses it; recorded with each change.") String name,
            @Option(
                            names = "--role",
                            required = true,
                            paramLabel = "ROLE",
                            description = "coordinator, viewer or driver.")
                    Role role,
            @Option(
                            names = "--operation",
                            paramLabel = "ID",
                            description = "An operation that it is for; may be repeated (default: all).")
                    @Nullable
                    List<String> operations,
            @Option(
                            names = "--vehicle",
                            paramLabel = "ID",
                            description = "A driver's vehicle; '*' for a server that tracks them all.")
                    @Nullable
                    String vehicle,
            @Mixin Place place) {
        if (role == Role.DRIVER && (vehicle == null || operations == null)) {
            throw new InvalidInput(
                    "--role",
                    "driver",
                    "a driver's key is for one vehicle of an operation",
                    "Add --operation ID --vehicle ID.");
        }
        if (role != Role.DRIVER && vehicle != null) {
            throw new InvalidInput(
                    "--vehicle",
                    vehicle,
                    "only a driver's key is held to a vehicle",
                    "Leave it out, or use --role driver.");
        }
        List<Grant> grants = Objects.requireNonNullElse(operations, List.of("*")).stream()
                .map(operation -> new Grant(role, unlessEvery(operation), unlessEvery(vehicle)))
                .toList();
        KeyFile keys = place.keys();
        out().println(keys.create(name, grants));
        err().println("Its hash is in " + keys.path() + ". Copy the key now: it cannot be shown again.");
    }

    @Command(description = "List the keys' names and roles.")
    void list(@Mixin Place place) {
        List<KeyFile.Entry> entries = place.keys().entries();
        if (entries.isEmpty()) {
            err().println("There are no keys in " + place.keys().path() + ".");
        }
        for (KeyFile.Entry entry : entries) {
            String grants = entry.grants().stream().map(Grant::text).collect(Collectors.joining(" "));
            out().println(entry.name() + "\t" + entry.created() + "\t" + grants);
        }
    }

    @Command(description = "Revoke a key. Its sessions and event streams end.")
    void revoke(@Parameters(paramLabel = "NAME", description = "The key's name.") String name, @Mixin Place place) {
        place.keys().revoke(name);
        err().println("Revoked " + name + ".");
    }

    private static @Nullable String unlessEvery(@Nullable String id) {
        return "*".equals(id) ? null : id;
    }

    private PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    private PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }
}
