package dev.sortie.cli;

import dev.sortie.model.Plan;
import dev.sortie.solver.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a search: draws its progress on a terminal, and keeps the time of each improvement. */
final class SearchWatch implements Consumer<Progress> {
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int BAR = 24;

    private record Best(long nanos, double cost) {}

    private final @Nullable PrintWriter terminal;
    private final List<Best> improvements = new ArrayList<>();
    private final long began = System.nanoTime();
    private long drawn = began;
    private long steps;

    SearchWatch(@Nullable PrintWriter terminal) {
        this.terminal = terminal;
    }

    /** Whether a person is watching standard error. Java's console says no as soon as the result is sent to a file. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal came after Java 17; at worst a log gets a progress bar.
    static boolean errorIsTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    @Override
    public synchronized void accept(Progress progress) {
        long now = System.nanoTime();
        steps = Math.max(steps, progress.steps());
        if (improvements.isEmpty()
                || progress.cost() < improvements.get(improvements.size() - 1).cost()) {
            improvements.add(new Best(now - began, progress.cost()));
        }
        if (terminal != null && now - drawn >= REDRAW_NANOS) {
            drawn = now;
            int filled = (int) Math.max(0, Math.min(BAR, progress.done() * BAR));
            terminal.append("\r[")
                    .append("#".repeat(filled))
                    .append(" ".repeat(BAR - filled))
                    .append("] ")
                    .append(String.valueOf(steps))
                    .append(" steps, cost ")
                    .append(rounded(progress.cost()))
                    .append("\033[K")
                    .flush();
        }
    }

    /** Ends the watch, and says in a line what the search came to. */
    synchronized String finish(Plan plan) {
        long nanos = System.nanoTime() - began;
        improvements.add(new Best(nanos, plan.cost().total()));
        if (terminal != null) {
            terminal.append("\r\033[K").flush();
        }
        long routes =
                plan.routes().stream().filter(route -> !route.stops().isEmpty()).count();
        return "routes " + routes + ", unassigned " + plan.unassigned().size() + ", cost "
                + rounded(plan.cost().total()) + " (" + steps + " steps in " + nanos / 1_000_000 + " ms)";
    }

    /** CSV of the best cost against time. The last row is the finished plan. */
    synchronized String trace() {
        StringBuilder csv = new StringBuilder("seconds,cost\n");
        for (Best best : improvements) {
            csv.append(String.format(Locale.ROOT, "%.4f,%.4f\n", best.nanos() / 1e9, best.cost()));
        }
        return csv.toString();
    }

    private static String rounded(double cost) {
        return Double.isFinite(cost)
                ? BigDecimal.valueOf(cost).setScale(2, RoundingMode.HALF_UP).toPlainString()
                : "unknown";
    }
}
