package dev.sortie.unruly;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import picocli.CommandLine;

/** Plays many generated days, goes on after failures, and prints a tally by kind. */
@CommandLine.Command(name = "judge", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Judge implements Callable<Integer> {
    private static final int SEEDS_LISTED = 8;

    @CommandLine.Option(names = "--first", description = "The first seed.")
    private long first = 1;

    @CommandLine.Option(names = "--days", description = "How many seeds to play.")
    private int days = 100;

    @CommandLine.Option(
            names = "--kind",
            split = ",",
            description = "Heed only the kinds of failure that begin with one of these.")
    private List<String> kinds = new ArrayList<>();

    @CommandLine.Option(names = "--show", description = "Print this many failing days of each kind, shrunk.")
    private int show;

    @CommandLine.Option(names = "--whole", description = "Print the failing days without shrinking them.")
    private boolean whole;

    @CommandLine.Option(
            names = "--seed",
            split = ",",
            description = "Play only these seeds, and print each of their failures.")
    private List<Long> chosen = new ArrayList<>();

    @CommandLine.Option(names = "--trace", description = "Print all events of each day, and the state at its end.")
    private boolean trace;

    @CommandLine.Option(
            names = "--coverage",
            description = "Also count the days that meet each sort of stop and reason.")
    private boolean coverage;

    private final Map<String, Integer> daysByThingMet = new TreeMap<>();

    /** Exits with status 1 if any day fails. */
    public static void main(String[] arguments) {
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        System.exit(new CommandLine(new Judge()).execute(arguments));
    }

    @Override
    public Integer call() {
        List<Long> played =
                chosen.isEmpty() ? LongStream.range(first, first + days).boxed().toList() : chosen;
        days = played.size();
        show = Math.max(show, chosen.size());
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        Map<String, List<Long>> seedsByKind = new TreeMap<>();
        int clean = 0;
        for (long each : played) {
            clean += play(DayGenerator.day(each), seedsByKind) ? 1 : 0;
        }
        double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e9;
        if (coverage) {
            daysByThingMet.forEach(
                    (thing, count) -> System.out.printf(Locale.ROOT, "%5d  days with: %s%n", count, thing));
        }
        seedsByKind.forEach((name, seeds) -> System.out.printf(
                Locale.ROOT,
                "%5d  %-36s seeds %s%n",
                seeds.size(),
                name,
                seeds.subList(0, Math.min(SEEDS_LISTED, seeds.size()))));
        System.out.printf(Locale.ROOT, "%d of %d days are clean; %.2f s of CPU a day%n", clean, days, seconds / days);
        return clean == days ? 0 : 1;
    }

    private boolean play(UnrulyDay day, Map<String, List<Long>> seedsByKind) {
        DayPlayer player = new DayPlayer(
                        day,
                        name -> kinds.isEmpty() || kinds.stream().anyMatch(name::startsWith),
                        UnaryOperator.identity())
                .play(false);
        player.met().forEach(thing -> daysByThingMet.merge(thing, 1, Integer::sum));
        if (trace) {
            player.journal(Integer.MAX_VALUE).forEach(System.out::println);
            System.out.println(Printout.of(player.overview()));
        }
        player.failures().forEach((name, failure) -> {
            List<Long> seeds = seedsByKind.computeIfAbsent(name, same -> new ArrayList<>());
            seeds.add(day.seed());
            if (seeds.size() <= show) {
                System.out.println(whole ? Printout.of(day.seed(), player, failure) : shrunk(day, player, name));
            }
        });
        return player.failures().isEmpty();
    }

    /** The print of the smallest day that still fails in this way. */
    static String shrunk(UnrulyDay day, DayPlayer player, String kind) {
        Function<UnrulyDay, DayPlayer> replay =
                other -> new DayPlayer(other, kind::equals, UnaryOperator.identity()).play(true);
        DayPlayer smallest = replay.apply(
                Shrinker.shrink(day, other -> !replay.apply(other).failures().isEmpty()));
        DayPlayer shown = smallest.failures().isEmpty() ? player : smallest;
        return Printout.of(day.seed(), shown, shown.failures().get(kind));
    }
}
