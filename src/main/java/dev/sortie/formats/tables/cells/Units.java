package dev.sortie.formats.tables.cells;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The units of mass, volume and time that tables use, and the factors between them. */
public final class Units {
    /** The units of mass and volume that a coordinator is offered. */
    public static final List<String> OFFERED = List.of("kg", "t", "g", "lb", "l", "m3", "gal", "ft3");

    public static final List<String> OF_TIME = List.of("minutes", "seconds", "hours");

    private static final Map<String, Double> KILOGRAMS = table(Map.of(
            "kg, kgs, kilo, kilos, kilogram, kilograms, kilogramme, kilogrammes, kilogramm, kilogramos, кг", 1.0,
            "t, mt, tonne, tonnes, ton, tons, metric ton, metric tons, metric tonnes, tonnen, tonelada, toneladas, т",
                    1000.0,
            "g, gram, grams, gramme, grammes", 0.001,
            "lb, lbs, pound, pounds", 0.45359237,
            "short ton, short tons, us ton, us tons", 907.18474));
    private static final Map<String, Double> LITERS = table(Map.of(
            "l, lt, ltr, ltrs, lts, litre, litres, liter, liters, litro, litros, dm3, л", 1.0,
            "m3, cbm, cu m, cubic m, cubic meter, cubic meters, cubic metre, cubic metres, kl, м3", 1000.0,
            "ml, cm3", 0.001,
            "hl", 100.0,
            "gal, gallon, gallons, us gal", 3.785411784,
            "imp gal, imperial gallons", 4.54609,
            "ft3, cu ft, cft, cubic ft, cubic foot, cubic feet", 28.316846592));
    private static final Map<String, Double> SECONDS = table(Map.of(
            "s, sec, secs, second, seconds", 1.0,
            "m, mn, min, mins, minute, minutes, minutos, minuten", 60.0,
            "h, hr, hrs, hour, hours, heures, horas, stunden", 3600.0));
    private static final Set<String> COUNTING = Words.keys(
            "each, ea, pc, pcs, piece, pieces, unit, units, item, items, no, nos, number, count, qty, parcel, parcels, pack, packs,"
                    + " package, packages, packet, packets, box, boxes, carton, cartons, case, cases, crate, crates, kit, kits, bag, bags,"
                    + " sack, sacks, bottle, bottles, can, cans, jerrycan, jerrycans, set, sets, ration, rations, pallet, pallets");
    private static final MathContext KEPT_DIGITS = new MathContext(12);

    private Units() {}

    /** Whether a word is a unit of mass or volume. */
    public static boolean isMeasure(String unit) {
        String key = Words.key(unit);
        return KILOGRAMS.containsKey(key) || LITERS.containsKey(key);
    }

    /** Whether a word counts things, as "pcs" and "boxes" do. */
    public static boolean isCounting(String unit) {
        return COUNTING.contains(Words.key(unit));
    }

    /** The seconds in a unit of time; null for any other word. */
    public static @Nullable Double seconds(String unit) {
        return SECONDS.get(Words.key(unit));
    }

    /** What an amount in one unit is multiplied by to be in another; null if they measure different things. */
    public static @Nullable Double factor(String from, String to) {
        for (Map<String, Double> units : List.of(KILOGRAMS, LITERS)) {
            Double given = units.get(Words.key(from));
            Double wanted = units.get(Words.key(to));
            if (given != null && wanted != null) {
                return given / wanted;
            }
        }
        return Words.alike(from, to) ? 1.0 : null;
    }

    /** Drops the digits that a conversion leaves behind, as in 1100.0000000000002. */
    public static double rounded(double amount) {
        return Double.isFinite(amount)
                ? BigDecimal.valueOf(amount).round(KEPT_DIGITS).doubleValue()
                : amount;
    }

    /** An amount as a sentence shows it. */
    public static String shown(double amount) {
        return BigDecimal.valueOf(amount)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    private static Map<String, Double> table(Map<String, Double> spellings) {
        Map<String, Double> units = new HashMap<>();
        spellings.forEach((list, size) -> Words.keys(list).forEach(key -> units.put(key, size)));
        return Map.copyOf(units);
    }
}
