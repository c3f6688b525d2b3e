package dev.sortie.formats.tables.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Codec;
import dev.sortie.formats.Value;
import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.columns.Layout;
import dev.sortie.formats.tables.columns.MappedTable;
import dev.sortie.formats.tables.columns.Mapping;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.files.TableFile;
import dev.sortie.formats.tables.imports.RowOutcome.Action;
import dev.sortie.formats.tables.imports.RowOutcome.Status;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.checks.Checks;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what importing requests or vehicles would do. It changes nothing. For one import, on one thread. */
public abstract class Importer<T> {
    final Layout layout;
    final TableContext context;
    final LiveData live;
    final Checks checks;
    final Set<String> notes = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();
    private final Codec<T> codec;
    private final KnownIds known;

    /**
     * What is stored under a row's id.
     *
     * @param ending how a request has ended, as in "done"; null while it is open
     */
    record Existing<T>(String id, T thing, @Nullable String ending, List<String> declinedBy) {}

    Importer(Layout layout, Codec<T> codec, LiveData live, KnownIds known) {
        this.layout = layout;
        this.context = layout.context();
        this.codec = codec;
        this.live = live;
        this.known = known;
        this.checks = Checks.of(context.operation(), context.anyLocation());
    }

    public Codec<T> codec() {
        return codec;
    }

    public Layout layout() {
        return layout;
    }

    abstract @Nullable Existing<T> existing(String id);

    /** Adds to a row's patch what the row leaves to be understood. It may add faults to the draft. */
    abstract ObjectNode complete(Draft draft, Patch patch, ObjectNode base, @Nullable Existing<T> existing);

    /** Refuses a thing that contradicts the operation. */
    abstract void check(T thing);

    /** A thing as the dispatcher would store it. */
    T comparable(T thing) {
        return thing;
    }

    /** Adds to a draft's warnings what looks wrong in a thing that is about to be stored. */
    abstract void review(Draft draft, T thing, @Nullable MappedTable table);

    /** The id of the next repeat of a row. */
    abstract String repeatId(String id, Existing<T> existing);

    /** Faults come back in the plan; only {@link TableTooLarge} is thrown. */
    public ImportPlan<T> plan(byte[] file, TableOptions options, Mapping mapping) {
        List<String> sheets = new ArrayList<>();
        List<String> fileNotes = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        MappedTable table;
        try {
            table = MappedTable.of(
                    TableFile.read(file, layout, options, fileNotes, sheets), layout, mapping, fileNotes, doubts);
        } catch (InvalidInput unreadable) {
            return new ImportPlan<>(null, sheets, List.of(), fileNotes, doubts, List.of(unreadable));
        }
        options.checkItems(table.rows().size());
        if (table.otherKind()) {
            InvalidInput wrong = new InvalidInput(
                    "",
                    null,
                    "the columns are those of " + table.looksLike() + ", not of " + layout.things(),
                    "Import it as " + table.looksLike() + ", or insist in the mapping (holds=" + layout.things()
                            + ").");
            return new ImportPlan<>(table, sheets, List.of(), fileNotes, doubts, List.of(wrong));
        }
        notes.addAll(fileNotes);
        warnings.addAll(doubts);
        RowReader reader = new RowReader(layout, table, mapping, options);
        List<Draft> drafts = table.rows().stream().map(reader::read).toList();
        notes.addAll(reader.notes());
        identify(
                drafts,
                table.columns().stream()
                        .anyMatch(column -> column.is(field -> field.is("id"))
                                && !column.cells().isEmpty()));
        List<RowOutcome<T>> rows =
                drafts.stream().map(draft -> outcome(draft, table)).toList();
        List<InvalidInput> questions = table.columns().stream()
                .filter(column -> column.question() != null)
                .map(column -> Objects.requireNonNull(column.question())
                        .under(column.place(
                                column.index() < 0 ? 0 : table.header().titles().number())))
                .toList();
        return new ImportPlan<>(table, sheets, rows, List.copyOf(notes), List.copyOf(warnings), questions);
    }

    /** Plans one item of JSON, or an array. To amend, an item gives only the fields that change. */
    public ImportPlan<T> plan(JsonNode body) {
        List<Draft> drafts = new ArrayList<>();
        for (JsonNode item : body.isArray() ? body : List.of(body)) {
            Draft draft = new Draft(drafts.size() + 1, body.isArray() ? "[" + drafts.size() + "]" : "");
            item.properties().forEach(field -> {
                if (field.getValue().isNull()) {
                    draft.patch.empty(List.of(field.getKey()));
                } else {
                    draft.patch.set(List.of(field.getKey()), field.getValue());
                }
            });
            if (!item.isObject()) {
                draft.refuse(Value.of(item).refuse("must be an object", "Write it as {\"id\": ...}."));
            }
            drafts.add(draft);
        }
        identify(drafts, true);
        List<RowOutcome<T>> rows =
                drafts.stream().map(draft -> outcome(draft, null)).toList();
        return new ImportPlan<>(null, List.of(), rows, List.copyOf(notes), List.copyOf(warnings), List.of());
    }

    private void identify(List<Draft> drafts, boolean hasIds) {
        String noun = layout.things().substring(0, layout.things().length() - 1);
        RowIds ids = new RowIds(noun);
        drafts.forEach(hasIds ? ids::check : ids::derive);
        if (!hasIds) {
            notes.add("No column gives ids, so each row got one from "
                    + (noun.equals("vehicle") ? "its position" : "its name, place and date")
                    + ". The same row gets the same id next time.");
        }
    }

    private RowOutcome<T> outcome(Draft draft, @Nullable MappedTable table) {
        if (draft.leftOut || draft.joinedTo != null) {
            String id = draft.joinedTo != null ? draft.joinedTo.id() : draft.id();
            return new RowOutcome<>(
                    draft.number,
                    id,
                    draft.leftOut ? Status.LEFT_OUT : Status.JOINED,
                    Action.NONE,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    List.of(),
                    draft.row);
        }
        Existing<T> existing = draft.faults.isEmpty() ? existing(draft.id()) : null;
        boolean merges = draft.isRow() || known.open() == KnownIds.Policy.AMEND;
        T item = draft.faults.isEmpty()
                ? build(draft, existing == null ? draft.id() : existing.id(), existing, merges)
                : null;
        List<RowOutcome.Difference> changes = new ArrayList<>();
        Status status = Status.NEW;
        Action action = Action.ADD;
        if (item != null && existing != null) {
            compare("", codec.tree(comparable(existing.thing())), codec.tree(comparable(item)), changes);
            status =
                    existing.ending() != null ? Status.FINISHED : changes.isEmpty() ? Status.UNCHANGED : Status.CHANGED;
            action = action(status, !changes.isEmpty());
            if (action == Action.REPEAT) {
                item = build(draft, repeatId(draft.id(), existing), existing, false);
            } else if (action == Action.NONE) {
                item = existing.thing();
            }
            if (status == Status.FINISHED && action != Action.REPEAT) {
                draft.warnings.add("It is already " + existing.ending()
                        + ", so nothing is dispatched for it. To serve it again, repeat it (known=repeat).");
            }
        }
        if (item == null) {
            return new RowOutcome<>(
                    draft.number,
                    draft.id(),
                    Status.FAULTY,
                    Action.REFUSE,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    List.copyOf(draft.faults),
                    draft.row);
        }
        if (status != Status.FINISHED || action == Action.REPEAT) {
            review(draft, item, table);
        }
        return new RowOutcome<>(
                draft.number,
                draft.id(),
                status,
                action,
                item,
                existing == null ? null : existing.id(),
                changes,
                List.copyOf(draft.warnings),
                List.of(),
                draft.row);
    }

    private Action action(Status status, boolean differs) {
        return switch (status == Status.FINISHED ? known.finished() : known.open()) {
            case REPEAT -> Action.REPEAT;
            case SKIP -> Action.NONE;
            case AMEND, REPLACE -> status == Status.CHANGED ? Action.AMEND : Action.NONE;
            case REFUSE -> differs ? Action.REFUSE : Action.NONE;
        };
    }

    /** The thing that a row describes, over the stored one if it {@code merges}. Null if that adds a fault to the draft. */
    private @Nullable T build(Draft draft, String id, @Nullable Existing<T> existing, boolean merges) {
        Patch patch = draft.patch.copy();
        draft.picked.forEach(patch::set);
        if (draft.isRow() || existing != null) {
            patch.set(List.of("id"), id);
        }
        try {
            ObjectNode base = existing != null && merges
                    ? (ObjectNode) codec.tree(existing.thing())
                    : JsonNodeFactory.instance.objectNode();
            ObjectNode json = complete(draft, patch, base, existing);
            if (!draft.faults.isEmpty()) {
                return null;
            }
            if (draft.isRow()) {
                Patch.closeGaps(json);
            }
            T thing = codec.read(json);
            check(thing);
            return thing;
        } catch (InvalidInput refusal) {
            draft.refuse(refusal);
            return null;
        }
    }

    private static void compare(String field, JsonNode from, JsonNode to, List<RowOutcome.Difference> changes) {
        if (from.equals(to)) {
            return;
        }
        boolean place = from.has("lat") || from.has("x") || to.has("lat") || to.has("x");
        if ((from.isObject() || from.isMissingNode())
                && (to.isObject() || to.isMissingNode())
                && !place
                && !(from.isEmpty() && to.isEmpty())) {
            Set<String> names = new LinkedHashSet<>();
            from.fieldNames().forEachRemaining(names::add);
            to.fieldNames().forEachRemaining(names::add);
            names.forEach(name ->
                    compare(field.isEmpty() ? name : field + "." + name, from.path(name), to.path(name), changes));
        } else {
            changes.add(new RowOutcome.Difference(
                    field, from.isMissingNode() ? null : from, to.isMissingNode() ? null : to));
        }
    }

    /** Warns of a location that is probably a slip. */
    void reviewPlace(Draft draft, Location location) {
        String doubt = location instanceof Location.Geo geo && geo.lat() == 0 && geo.lon() == 0
                ? "The point is at 0, 0, which usually stands for a missing position. Check its coordinates."
                : live.doubt(location);
        if (doubt != null) {
            draft.warnings.add(doubt);
        }
    }
}
