package dev.sortie.solver.search;

import dev.sortie.solver.Checked;
import dev.sortie.solver.Planner;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.search.annealing.Annealer;
import dev.sortie.solver.search.annealing.Cooling;
import dev.sortie.solver.search.routes.WorkingPlan;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Locale;

/** Shows how the time to a first checked plan, and the heap that a search holds, grow with the number of stops. */
public final class Scaling {
    private static final int[] SIZES = {1000, 2000, 5000, 10_000};
    private static final int STEPS = 50_000;

    private Scaling() {}

    public static void main(String[] arguments) {
        System.out.printf(
                "Heap limit %d MB. The JVM is warm from one run of the first size.%n%n",
                Runtime.getRuntime().maxMemory() >> 20);
        System.out.println("| stops | first plan | ratio | heap while searching | ratio | a step | unassigned |");
        System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
        measure(SIZES[0]);
        Figures base = null;
        for (int stops : SIZES) {
            Figures figures = measure(stops);
            base = base == null ? figures : base;
            System.out.printf(
                    Locale.ROOT,
                    "| %,d | %.0f ms | %.1f | %.1f MB | %.1f | %.0f µs | %d |%n",
                    stops,
                    figures.millis(),
                    figures.millis() / base.millis(),
                    figures.megabytes(),
                    figures.megabytes() / base.megabytes(),
                    figures.stepMicros(),
                    figures.unassigned());
        }
    }

    private record Figures(double millis, double megabytes, double stepMicros, int unassigned) {}

    private static Figures measure(int stops) {
        Problem problem = Towns.of(stops, false, 1);
        long heapBefore = liveHeap();
        long began = System.nanoTime();
        Checked first = Planner.repair(problem, Solution.EMPTY);
        double millis = (System.nanoTime() - began) / 1e6;
        WorkingPlan plan = Search.repaired(problem, first.solution(), () -> false);
        Annealer annealer = new Annealer(plan, 1);
        double temperature = new Cooling(plan).at(0.6, STEPS, 0);
        began = System.nanoTime();
        for (int step = 0; step < STEPS; step++) {
            annealer.step(temperature);
        }
        double stepMicros = (System.nanoTime() - began) / 1e3 / STEPS;
        try {
            double megabytes = (liveHeap() - heapBefore) / 1e6;
            return new Figures(
                    millis,
                    megabytes,
                    stepMicros,
                    first.evaluation().shortfalls().size());
        } finally {
            Reference.reachabilityFence(annealer);
        }
    }

    private static long liveHeap() {
        // Some collectors leave dead objects in place on all but every fourth full collection.
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            ManagementFactory.getMemoryMXBean().gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
