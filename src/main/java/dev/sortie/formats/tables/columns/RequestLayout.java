package dev.sortie.formats.tables.columns;

import dev.sortie.formats.tables.cells.Units;
import dev.sortie.formats.tables.cells.Words;
import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of requests: sites' needs, shipments, or both. */
public final class RequestLayout extends Layout {
    private static final String PICKUP = "pickup";
    private static final String DROPOFF = "dropoff";

    /** A word before or after a title that says which end of a shipment the column is about. */
    private record EndWord(String key, String end, Basis basis) {}

    private static final List<EndWord> END_WORDS = Stream.of(
                    endWords(PICKUP, Basis.OWN, "pickup"),
                    endWords(DROPOFF, Basis.OWN, "dropoff"),
                    endWords(PICKUP, Basis.COMMON, "origin, sender, collection, shipper, collect from, ship from"),
                    endWords(
                            DROPOFF,
                            Basis.COMMON,
                            "destination, dest, dst, delivery, recipient, receiver, consignee, drop, deliver to, ship to, shipping"),
                    endWords(PICKUP, Basis.LOOSE, "from, source, src, start"),
                    endWords(DROPOFF, Basis.LOOSE, "to, end"))
            .flatMap(Function.identity())
            .toList();

    /** Words around a commodity's name that add nothing, as in "Number of tents needed". */
    private static final Set<String> FILLERS = Words.keys(
            "need, needs, needed, required, requested, request, qty, quantity, amount, number, num, no, of, in, total, demand, deliver, delivery, to, order");

    private static final Set<String> COLLECTING = Words.keys("collect, collection, pickup, pick, return, returns");
    private static final Set<String> DAY_WORDS = Words.keys("date, day, fecha, datum");

    /** Dates and names that belong to a record of the request, and not to the visit. */
    private static final Set<String> OF_THE_RECORD = Words.keys(
            "birth, created, creation, order, submission, submitted, updated, update, modified, report, reported, request,"
                    + " requested, survey, assessment, entry, last, actual, expiry, invoice, driver, carrier, enumerator, user, file, vehicle");

    private static final Map<String, Set<String>> PRIORITY_WORDS = Map.of(
            "A",
                    Words.keys(
                            "high, highest, very high, urgent, very urgent, critical, emergency, immediate, asap, top, p1, haute, élevée, urgente, alta, hoch, dringend"),
            "B", Words.keys("medium, med, mid, moderate, normal, standard, p2, moyenne, normale, media, mittel"),
            "C",
                    Words.keys(
                            "low, lowest, very low, routine, minor, not urgent, p3, basse, faible, baja, baixa, bassa, niedrig"));

    private final Titles ofEnd;
    private final List<String> priorities;
    private final List<String> commodities;

    public RequestLayout(TableContext context) {
        super(context);
        Operation operation = context.operation();
        RequestTitles.addTo(titles, operation);
        RequestTitles.ofSite(titles, context);
        ofEnd = RequestTitles.ofSite(new Titles(), context).add("depot", Field.of(CellKind.CHOICE, "depot"));
        commodities = operation.commodities().keySet().stream().sorted().toList();
        priorities = Stream.concat(Priority.DEFAULTS.keySet().stream(), operation.priorities().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<EndWord> endWords(String end, Basis basis, String words) {
        return Words.keys(words).stream().sorted().map(key -> new EndWord(key, end, basis));
    }

    @Override
    public String things() {
        return "requests";
    }

    @Override
    public List<Field> meanings() {
        return Stream.concat(
                        super.meanings().stream(),
                        Stream.of(PICKUP, DROPOFF)
                                .flatMap(end -> ofEnd.meanings().stream().map(field -> atEnd(field, end))))
                .toList();
    }

    @Override
    public List<String> choices(Field field) {
        return field.kind() != CellKind.CHOICE
                ? List.of()
                : field.endsWith("priority") ? priorities : field.endsWith(Field.ITEM) ? commodities : context.depots();
    }

    @Override
    public @Nullable String choose(Field field, String text) {
        String named = super.choose(field, text);
        if (named != null || !field.endsWith("priority")) {
            return named;
        }
        // A form may number its choices, as in "1 - High".
        String word = Words.key(text).replace("priority", "").replaceFirst("^\\d(?=\\D)|(?<=\\D{3})\\d$", "");
        return PRIORITY_WORDS.keySet().stream()
                .filter(name -> name.equalsIgnoreCase(word)
                        || PRIORITY_WORDS.getOrDefault(name, Set.of()).contains(word))
                .findFirst()
                .orElse(null);
    }

    @Override
    Layout other() {
        return new VehicleLayout(context);
    }

    @Override
    boolean isTelling(Field field, String title, int index) {
        return (field.kind() == CellKind.GOODS && !field.is("deliver"))
                || Stream.of(
                                "priority",
                                "deadline",
                                "windows",
                                "serviceSeconds",
                                PICKUP,
                                DROPOFF,
                                "splittable",
                                Field.ITEM)
                        .anyMatch(field::startsWith);
    }

    @Override
    boolean suffices(Field field) {
        return givesPlace(field);
    }

    @Override
    @Nullable
    Field titled(String key) {
        Field best = super.titled(key);
        for (EndWord word : END_WORDS) {
            if (!key.startsWith(word.key()) && !key.endsWith(word.key())) {
                continue;
            }
            int rest = key.length() - word.key().length();
            Field part = rest == 0
                    ? ofEnd.find("location")
                    : ofEnd.find(
                            key.startsWith(word.key())
                                    ? key.substring(word.key().length())
                                    : key.substring(0, rest));
            Field field = part == null ? null : atEnd(part, word.end()).atMost(word.basis());
            if (field != null && (best == null || field.basis().compareTo(best.basis()) < 0)) {
                best = field;
            }
        }
        return best;
    }

    private static Field atEnd(Field field, String end) {
        return field.under(end).meaning(end + " " + field.meaning());
    }

    @Override
    @Nullable
    Field named(String title) {
        String key = after("metadata", title);
        if (key != null) {
            return Field.of(CellKind.TEXT, "metadata", key).meaning("metadata " + key);
        }
        return Stream.<Supplier<@Nullable Field>>of(
                        () -> amount("size", title),
                        () -> goods(title),
                        () -> unknownGoods("deliver", title),
                        () -> unknownGoods("collect", title))
                .map(Supplier::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The field of a title that names a commodity in other words, as "Water needed (litres)" does. */
    private @Nullable Field goods(String title) {
        List<String> words = Words.of(title);
        String way = words.stream().anyMatch(COLLECTING::contains) ? "collect" : "deliver";
        List<String> rest = words.stream()
                .filter(word -> !FILLERS.contains(word) && !COLLECTING.contains(word) && !word.equals("up"))
                .toList();
        String whole = Words.among(title, commodities);
        if (whole != null || rest.isEmpty()) {
            return whole == null ? null : guessedGoods("deliver", whole);
        }
        for (int length = rest.size(); length > 0; length--) {
            // The unit may follow the commodity, or go before it as in "litres of water".
            for (int from : new int[] {0, rest.size() - length}) {
                String commodity = Words.among(String.join("", rest.subList(from, from + length)), commodities);
                String unit = String.join(" ", from == 0 ? rest.subList(length, rest.size()) : rest.subList(0, from));
                if (commodity != null && (unit.isEmpty() || isKnownUnit(unit))) {
                    return guessedGoods(way, commodity).in(unit.isEmpty() ? null : unit);
                }
            }
        }
        // A column of "Pallets" or "kg" gives a shipment's size.
        Field size = titled("size");
        String unit = String.join(" ", rest);
        return size != null
                        && (Words.among(unit, context.units()) != null
                                || (commodities.isEmpty() && Units.isCounting(unit) && unit.endsWith("s")))
                ? withUnit(size, unit).on(Basis.LOOSE)
                : null;
    }

    private static Field guessedGoods(String way, String commodity) {
        return Field.of(CellKind.GOODS, way, commodity)
                .meaning(way + " " + commodity)
                .on(Basis.COMMON);
    }

    @Override
    @Nullable
    Field suggested(List<String> words, int index) {
        Field degrees = degreesAtEnd(words);
        if (degrees != null) {
            Field atAnEnd = titled(words.get(0) + degrees.meaning());
            return atAnEnd != null ? atAnEnd : degrees;
        }
        if (words.size() < 2 || isOfTheRecord(words)) {
            return null;
        }
        String last = words.get(words.size() - 1);
        if (words.stream().anyMatch(DAY_WORDS::contains)) {
            return titled("date");
        }
        return List.of("name", "phone", "address", "priority", "deadline").contains(last)
                        || (index <= 1 && List.of("id", "code").contains(last))
                ? titled(last)
                : null;
    }

    @Override
    void reconcile(List<Column> columns) {
        new RequestColumns(this, columns).reconcile();
    }

    static boolean isOfTheRecord(List<String> words) {
        return words.stream().anyMatch(OF_THE_RECORD::contains);
    }

    /** Whether a column with this field says where a stop is. */
    static boolean givesPlace(Field field) {
        return field.path().contains("location")
                || Stream.of("place", "address", "depot", Field.ADDRESS_PART).anyMatch(field::endsWith);
    }
}
