package dev.sortie.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.api.problem.Refusal;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Out;
import dev.sortie.formats.tables.imports.ImportPlan;
import dev.sortie.formats.tables.imports.Importer;
import dev.sortie.formats.tables.imports.PreviewJson;
import dev.sortie.formats.tables.imports.RowOutcome;
import dev.sortie.model.Change;
import dev.sortie.model.Event;
import dev.sortie.model.InvalidInput;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Previews an import or carries it out, so that both follow one plan. */
@Singleton
final class Imports {
    private final Writes writes;

    /**
     * What differs between importing requests and vehicles.
     *
     * @param state the state of the thing with an id, if there is one
     */
    record Target<T>(
            String operation,
            Importer<T> importer,
            Function<T, String> id,
            Function<T, Change> change,
            Function<String, Optional<JsonNode>> state) {}

    Imports(Writes writes) {
        this.writes = writes;
    }

    <T> Response answer(Target<T> target, Upload upload, HttpServerRequest call) {
        ImportPlan<T> plan = upload.plan(target.importer());
        boolean preview = Query.flag("preview", call);
        List<InvalidInput> faults = plan.faults();
        if (!faults.isEmpty()) {
            Refusal refusal = new Refusal(400, faults.get(0));
            if (upload instanceof Upload.Table) {
                refusal.errors(faults);
            }
            throw preview ? refusal.member("preview", PreviewJson.write(plan, target.importer())) : refusal;
        }
        if (preview) {
            return Response.ok(PreviewJson.write(plan, target.importer())).build();
        }
        List<InvalidInput> conflicts = plan.rows().stream()
                .filter(row -> row.action() == RowOutcome.Action.REFUSE)
                .limit(100)
                .map(row -> conflict(row, upload))
                .toList();
        if (!conflicts.isEmpty()) {
            throw new Refusal(409, conflicts.get(0)).errors(conflicts);
        }
        String expected = call.getParam("expect", "");
        if (!expected.isEmpty()
                && !expected.equals(plan.digest(target.importer().codec()))) {
            throw new Refusal(
                    409,
                    "The import would no longer do what its preview showed, so nothing was imported.",
                    "Look at the preview again.");
        }
        return carryOut(target, plan, upload, call);
    }

    private <T> Response carryOut(Target<T> target, ImportPlan<T> plan, Upload upload, HttpServerRequest call) {
        List<RowOutcome<T>> written =
                plan.rows().stream().filter(RowOutcome::writes).toList();
        String key = call.getHeader("Idempotency-Key");
        byte[] body =
                upload instanceof Upload.Table table ? table.file() : JsonText.bytes(((Upload.Items) upload).json());
        // A repeat gets a new id each time it is planned, so the events are named for the call and not for their
        // content.
        String name = key == null ? null : key + "\n" + UUID.nameUUIDFromBytes(body) + "\n" + call.query() + "\n";
        List<Event> events = written.stream()
                .map(row -> new Event(
                        target.operation(),
                        name == null
                                ? null
                                : UUID.nameUUIDFromBytes((name + row.id()).getBytes(StandardCharsets.UTF_8))
                                        .toString(),
                        null,
                        null,
                        target.change().apply(Objects.requireNonNull(row.item()))))
                .toList();
        boolean createOnly = written.stream().noneMatch(row -> row.action() == RowOutcome.Action.AMEND);
        Written result = writes.apply(
                target.operation(),
                events,
                createOnly,
                (fault, index) -> fault.under(position(written.get(index), upload)));
        return new Written(result.effects(), List.of()).withState(() -> {
            List<ObjectNode> states = states(target, plan, result.warnings());
            return upload.single() ? states.get(0) : Out.array(states, state -> state);
        });
    }

    /** An array has no place for warnings of its own, so those of the whole table stand in the first state. */
    private static <T> List<ObjectNode> states(Target<T> target, ImportPlan<T> plan, List<String> dispatchers) {
        List<ObjectNode> states = new ArrayList<>();
        for (RowOutcome<T> row : plan.rows()) {
            if (row.item() != null) {
                String id = target.id().apply(row.item());
                // A call that is sent again under its key has made no new repeat.
                JsonNode state = target.state()
                        .apply(id)
                        .or(() -> target.state().apply(Objects.requireNonNullElse(row.knownId(), id)))
                        .orElseThrow(() -> Refusal.notFound("id", id));
                states.add(Written.withWarnings((ObjectNode) state, row.warnings()));
            }
        }
        if (!states.isEmpty()) {
            Written.withWarnings(states.get(0), plan.warnings());
            Written.share(dispatchers, states);
        }
        return states;
    }

    private static InvalidInput conflict(RowOutcome<?> row, Upload upload) {
        String fields = row.changes().stream()
                .map(RowOutcome.Difference::field)
                .limit(5)
                .collect(Collectors.joining(", "));
        InvalidInput fault = row.status() == RowOutcome.Status.FINISHED
                ? new InvalidInput(
                        "id",
                        row.id(),
                        "is taken by a finished request",
                        "Say whether to repeat or skip such rows (known=repeat or known=skip).")
                : new InvalidInput(
                        "id",
                        row.id(),
                        "is known already, and differs in " + fields,
                        "Say whether to amend or skip such rows (known=amend or known=skip), or use a new id.");
        return fault.under(position(row, upload));
    }

    private static String position(RowOutcome<?> row, Upload upload) {
        return upload instanceof Upload.Table
                ? "[id=" + row.id() + "]"
                : upload.single() ? "" : "[" + (row.number() - 1) + "]";
    }
}
