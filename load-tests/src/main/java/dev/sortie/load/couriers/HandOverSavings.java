package dev.sortie.load.couriers;

import dev.sortie.model.StopType;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Checked;
import dev.sortie.solver.Evaluation;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.transfers.Cooperation;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/**
 * Plans generated courier sessions with and without hand-overs, and prints what cooperation saves. Arguments: the steps of
 * each search, the instances for each size and depot position, the first instance's seed, and how many minutes before
 * the session the fleet may set out. The exit status is 1 if cooperation ever costs more.
 *
 * <p>A cooperating fleet gets a second search after the engine's. So that its gain is not just that of more searching, the
 * last two columns compare with a fleet that works apart and gets that second search too.
 */
public final class HandOverSavings {
    private static final int[] PICKUPS = {50, 100, 150};
    private static final int[] DEPOT_MINUTES = {100, 50, 0};

    private final DoubleSummaryStatistics saving = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics savingAtEqualEffort = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics meetings = new DoubleSummaryStatistics();

    private HandOverSavings() {}

    public static void main(String[] args) {
        long steps = args.length > 0 ? Long.parseLong(args[0]) : 20_000;
        int instances = args.length > 1 ? Integer.parseInt(args[1]) : 5;
        long firstSeed = args.length > 2 ? Long.parseLong(args[2]) : 11;
        int headStart = args.length > 3 ? Integer.parseInt(args[3]) : CourierSession.ANY_HEAD_START;
        Budget budget = new Budget(Duration.ZERO, steps, 2, 1, () -> false);
        HandOverSavings all = new HandOverSavings();
        System.out.println(
                "| pickups | depot off centre | meetings | seconds | mean saving | least | most | mean at equal effort | least |");
        System.out.println("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        for (int pickups : PICKUPS) {
            for (int depotMinutes : DEPOT_MINUTES) {
                HandOverSavings group = new HandOverSavings();
                for (int i = 0; i < instances; i++) {
                    group.measure(new CourierSession(pickups, depotMinutes, firstSeed + i, headStart), budget);
                }
                group.print(pickups + " | " + depotMinutes + " min");
                all.add(group);
            }
        }
        all.print("all | ");
        System.exit(all.saving.getMin() < -1e-9 ? 1 : 0);
    }

    private void measure(CourierSession session, Budget budget) {
        Problem separate = session.problem(false);
        Checked apart = whole(Planner.improve(separate, Solution.EMPTY, budget, progress -> {}));
        Checked apartAtEqualEffort = whole(new Cooperation(separate).refine(apart, budget, progress -> {}));
        long began = System.nanoTime();
        Checked together = whole(Planner.improve(session.problem(true), Solution.EMPTY, budget, progress -> {}));
        seconds.accept((System.nanoTime() - began) / 1e9);
        saving.accept(percentSaved(apart, together));
        savingAtEqualEffort.accept(percentSaved(apartAtEqualEffort, together));
        meetings.accept((double) together.solution().routes().values().stream()
                .flatMap(List::stream)
                .filter(task -> task.type() == StopType.HAND_OVER)
                .count());
    }

    private static Checked whole(Checked checked) {
        Evaluation evaluation = checked.evaluation();
        if (checked.fault() != null
                || !evaluation.feasible()
                || !evaluation.shortfalls().isEmpty()) {
            throw new IllegalStateException(
                    "A plan is faulty or leaves pickups out: " + checked.fault() + " " + evaluation.violations());
        }
        return checked;
    }

    private static double percentSaved(Checked before, Checked after) {
        return 100
                * (1
                        - after.evaluation().cost().total()
                                / before.evaluation().cost().total());
    }

    private void add(HandOverSavings group) {
        saving.combine(group.saving);
        savingAtEqualEffort.combine(group.savingAtEqualEffort);
        seconds.combine(group.seconds);
        meetings.combine(group.meetings);
    }

    private void print(String label) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %.1f | %.2f%% | %.2f%% | %.2f%% | %.2f%% | %.2f%% |%n",
                label,
                meetings.getAverage(),
                seconds.getAverage(),
                saving.getAverage(),
                saving.getMin(),
                saving.getMax(),
                savingAtEqualEffort.getAverage(),
                savingAtEqualEffort.getMin());
    }
}
