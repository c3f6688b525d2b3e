package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.Units;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.formats.tables.files.Grid;
import dev.sortie.formats.tables.files.TableRow;
import dev.sortie.formats.tables.files.WantedTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One kind of table: the meanings that its columns can have, and the titles by which they are known. */
public abstract class Layout implements WantedTable {
    static final int LONGEST_TITLE = 300;

    private static final Pattern REMARK = Pattern.compile("(.+?) ?[(\\[]([^(\\[]*)[)\\]]");
    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{3}|\\p{Sc}");
    private static final Set<String> DIMENSIONS = Words.keys("weight, mass, volume, max, total");

    private static final Set<String> NOT_GOODS =
            Words.keys("cash, fee, cost, price, payment, charge, id, no, number, code, floor, time, date, factor");

    final TableContext context;
    final Titles titles = new Titles();
    private final List<String> units;
    private final Map<String, Boolean> recognized = new HashMap<>();

    Layout(TableContext context) {
        this.context = context;
        this.units = context.units();
    }

    public TableContext context() {
        return context;
    }

    /** Every meaning that a mapping can give a column, except those that take a name, as {@code metadata} does. */
    public List<Field> meanings() {
        return titles.meanings();
    }

    /** The names of which a field's cells must give one; empty for a field of another kind. */
    public abstract List<String> choices(Field field);

    /** The choice that a text stands for, or null. */
    public @Nullable String choose(Field field, String text) {
        return Words.among(text, choices(field));
    }

    /** The layout of the other kind of table. */
    abstract Layout other();

    /** Whether a column with this field shows that the table is of this kind. */
    abstract boolean isTelling(Field field, String title, int index);

    /** Whether a table with this field can be of this kind. */
    abstract boolean suffices(Field field);

    /** The field of a title that goes on with a name of the user's, as {@code capacity pallets} does. */
    abstract @Nullable Field named(String title);

    /** The field that the words of an unknown title suggest. */
    abstract @Nullable Field suggested(List<String> words, int index);

    /** Revises the meanings that depend on which other columns the table has. */
    abstract void reconcile(List<Column> columns);

    @Nullable
    Field titled(String key) {
        return titles.find(key);
    }

    @Override
    public boolean recognizes(String title) {
        // Titles begin with a letter or nearly so, which spares a search for most cells of data.
        return title.length() < LONGEST_TITLE
                && title.chars().limit(3).anyMatch(Character::isLetter)
                && recognized.computeIfAbsent(title, unknown -> spelledOut(title) != null);
    }

    @Override
    public int suits(List<TableRow> rows) {
        if (rows.isEmpty()) {
            return 0;
        }
        Header header = Header.of(new Grid(rows, false, false), this, null);
        List<Field> fields = fields(header);
        if (fields.stream().noneMatch(this::suffices) || (evidence(header) == 0 && other().evidence(header) > 0)) {
            return 0;
        }
        return evidence(header) > 0
                        || fields.stream()
                                .anyMatch(field ->
                                        field.is("id") && !field.basis().isGuess())
                ? 2
                : 1;
    }

    /** How many of the columns only a table of this kind would have. */
    int evidence(Header header) {
        return (int) IntStream.range(0, header.width())
                .filter(i -> {
                    Field field = find(header, i);
                    return field != null && field.basis() != Basis.LOOSE && isTelling(field, header.title(i), i);
                })
                .count();
    }

    List<Field> fields(Header header) {
        return IntStream.range(0, header.width())
                .mapToObj(i -> find(header, i))
                .filter(Objects::nonNull)
                .toList();
    }

    /** What a column's title and tag say that it means. Sortie's own title counts most, and then the tag. */
    @Nullable
    Field find(Header header, int column) {
        String title = header.titleWithUnit(column);
        Field byTitle = title.startsWith("#") && !header.tag(column).isEmpty() ? null : find(title, column);
        if (byTitle != null && byTitle.basis() == Basis.OWN) {
            return byTitle;
        }
        return Hxl.titles(header.tag(column)).stream()
                .map(this::spelledOut)
                .filter(Objects::nonNull)
                .findFirst()
                .map(field -> byTitle != null && byTitle.meaning().equals(field.meaning())
                        ? byTitle.on(Basis.COMMON)
                        : field.atMost(Basis.COMMON))
                .orElse(byTitle);
    }

    private @Nullable Field find(String title, int index) {
        Field field = spelledOut(title);
        if (field != null) {
            // KoboToolbox begins the titles of its own columns with an underscore.
            return title.startsWith("_") ? field.atMost(Basis.LOOSE) : field;
        }
        // Forms put the names of a question's groups before its own.
        int group = Math.max(
                title.lastIndexOf('/'),
                title.contains(" ") ? -1 : Math.max(title.lastIndexOf('-'), title.lastIndexOf('.')));
        field = group > 0 ? spelledOut(title.substring(group + 1)) : null;
        if (field == null && !Words.of(title).isEmpty()) {
            field = suggested(Words.of(withoutRemark(title)), index);
        }
        if (field == null) {
            field = titles.misspelled(Words.key(title));
            field = field == null || field.kind() == CellKind.TEXT ? null : field;
        }
        return field == null ? null : field.atMost(Basis.LOOSE);
    }

    /** The field of a known title, which may go on with a unit or a remark in brackets. */
    @Nullable
    Field spelledOut(String title) {
        Field field = titled(Words.key(title));
        if (field != null || title.isEmpty()) {
            return field;
        }
        List<String> words = Words.of(title);
        for (int length = 1; length <= 2 && length < words.size(); length++) {
            int end = words.size() - length;
            String unit = String.join(" ", words.subList(end, words.size()));
            Field stem = titled(String.join(
                    "", words.subList(0, end > 1 && words.get(end - 1).equals("in") ? end - 1 : end)));
            if (stem != null && takes(stem, unit)) {
                // The title may spell the unit as m³, and a vehicle that was put earlier may too.
                Field own = stem.kind() == CellKind.AMOUNT ? named(title) : null;
                return own != null ? own : withUnit(stem, unit);
            }
        }
        field = named(title);
        Matcher remark = REMARK.matcher(title);
        if ((field != null && isComplete(field)) || !remark.matches()) {
            return field;
        }
        Field bare = spelledOut(remark.group(1));
        if (bare == null || (field != null && !isComplete(bare))) {
            return field;
        }
        return bare.kind() == CellKind.GOODS && bare.unit() == null ? bare.in(remark.group(2)) : bare;
    }

    /** Whether a field's commodity or unit is one that the operation can use. */
    private boolean isComplete(Field field) {
        return switch (field.kind()) {
            case GOODS -> context.operation().commodities().containsKey(field.last());
            case AMOUNT -> field.unit() != null && isKnownUnit(field.unit());
            default -> true;
        };
    }

    /** Whether a title's remark in brackets may name another unit or time zone than the field has. */
    boolean hasDoubtfulRemark(String title, Field field) {
        Matcher parts = REMARK.matcher(title);
        if (!parts.matches() || titled(Words.key(title)) != null) {
            return false;
        }
        String remark = parts.group(2);
        return field.kind().isTime()
                ? remark.matches("(?i).*(UTC|GMT).*")
                : field.kind() == CellKind.NUMBER
                        && !CURRENCY.matcher(remark).matches()
                        && !Words.of(field.meaning()).contains(Words.key(remark));
    }

    /** The units that a coordinator is offered for a field. */
    public List<String> unitsOf(Field field) {
        return switch (field.kind()) {
            case DURATION, TIME, END_TIME -> Units.OF_TIME;
            case AMOUNT, GOODS ->
                Stream.concat(units.stream(), Units.OFFERED.stream()).distinct().toList();
            default -> List.of();
        };
    }

    boolean takes(Field field, String unit) {
        return switch (field.kind()) {
            case DURATION, TIME, END_TIME -> Units.seconds(unit) != null;
            case AMOUNT, GOODS -> isKnownUnit(unit);
            default -> false;
        };
    }

    boolean isKnownUnit(String unit) {
        return Units.isMeasure(unit) || Units.isCounting(unit) || Words.among(unit, units) != null;
    }

    /** A field whose numbers are in the given unit. A size or a capacity is stored in the operation's unit of that kind. */
    Field withUnit(Field field, String unit) {
        Double seconds = Units.seconds(unit);
        if (field.kind() != CellKind.AMOUNT) {
            return seconds == null || field.kind() == CellKind.GOODS
                    ? field.in(unit)
                    : field.in(seconds == 1 ? "seconds" : seconds == 60 ? "minutes" : "hours")
                            .times(seconds);
        }
        String stored = storedUnit(unit);
        List<Object> path = new ArrayList<>(
                field.unit() == null
                        ? field.path()
                        : field.path().subList(0, field.path().size() - 1));
        path.add(stored);
        return field.at(path).in(Words.alike(unit, stored) ? stored : unit);
    }

    /** The same unit if the goods use it, else one that they use of the same kind, else likewise among the vehicles'. */
    private String storedUnit(String unit) {
        for (Collection<String> used : List.of(new TreeSet<>(context.goodsUnits()), units)) {
            String same = Words.among(unit, used);
            Optional<String> found = same != null
                    ? Optional.of(same)
                    : used.stream()
                            .filter(other -> Units.factor(unit, other) != null)
                            .findFirst();
            if (found.isPresent()) {
                return found.get();
            }
        }
        return unit.toLowerCase(Locale.ROOT);
    }

    /** The field of a title such as {@code Capacity: pallets} or {@code capacity weight (kg)}, given its first words. */
    @Nullable
    Field amount(String meaning, String title) {
        String rest = after(meaning, title);
        Field field = titled(Words.key(meaning));
        if (rest == null || field == null) {
            return null;
        }
        if (isKnownUnit(rest)) {
            return withUnit(field, rest);
        }
        return Words.of(rest).stream()
                .filter(this::isKnownUnit)
                .findFirst()
                .map(unit -> withUnit(field, unit))
                .orElseGet(() -> DIMENSIONS.contains(Words.key(rest))
                        ? field.on(Basis.COMMON)
                        : withUnit(field, rest).on(Basis.COMMON));
    }

    /** The field of a title such as {@code deliver watr}, whose commodity the operation does not have. */
    static @Nullable Field unknownGoods(String way, String title) {
        String rest = after(way, title);
        return rest == null || Words.of(rest).stream().anyMatch(NOT_GOODS::contains)
                ? null
                : Field.of(CellKind.GOODS, way, rest).meaning(way + " " + rest).on(Basis.COMMON);
    }

    /** The field that a title's last word suggests, as in {@code _gps_latitude}. */
    @Nullable
    Field degreesAtEnd(List<String> words) {
        Field field = words.isEmpty() || words.get(words.size() - 1).length() < 3
                ? null
                : titled(words.get(words.size() - 1));
        return field != null && field.kind().isDegrees() ? field : null;
    }

    /** What follows {@code word} in a title such as {@code Deliver: water}; null if the title does not begin so. */
    static @Nullable String after(String word, String title) {
        if (!title.regionMatches(true, 0, word, 0, word.length())
                || title.length() == word.length()
                || Character.isLetterOrDigit(title.charAt(word.length()))) {
            return null;
        }
        String rest = title.substring(word.length()).replaceFirst("^[\\s\\h_.:-]+", "");
        rest = rest.matches("\\(.*\\)|\\[.*]") ? rest.substring(1, rest.length() - 1) : rest;
        return rest.isEmpty() ? null : rest;
    }

    static boolean has(List<Column> columns, Predicate<Field> test) {
        return columns.stream().anyMatch(column -> column.is(test));
    }

    static void dropGuesses(List<Column> columns, Predicate<Field> test) {
        columns.replaceAll(column -> column.isGuess() && column.is(test) ? column.as(null) : column);
    }

    private static String withoutRemark(String title) {
        Matcher parts = REMARK.matcher(title);
        return parts.matches() ? parts.group(1) : title;
    }
}
