package dev.sortie.solver.transfers;

import dev.sortie.solver.Budget;
import dev.sortie.solver.Progress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Ruin and recreate over parcels and their hand-overs, accepted by simulated annealing. */
final class Annealing {
    /** Temperatures, as shares of what a parcel costs on average. */
    private static final double HOT = 0.7;

    private static final double COLD = 0.03;
    /** From this share of the budget on, only the best draft is worked on, and only gains are accepted. */
    private static final double LAST_DESCENT = 0.93;

    private static final double BLINK_RATE = 0.08;
    /** The share of steps in which insertion overlooks part of a vehicle's fixed cost. */
    private static final double DISCOUNT_RATE = 0.3;
    /** Of the parcels that were absent before a step, only so many are tried again in it. */
    private static final int RETRIES = 4;

    private static final int STEPS_PER_REPORT = 256;

    private final Draft draft;
    private final SplittableRandom random;
    private final Ruin ruin;
    private final Insertion insertion;

    Annealing(Draft draft, long seed) {
        this.draft = draft;
        random = new SplittableRandom(seed);
        ruin = new Ruin(draft, random);
        insertion = new Insertion(draft, random);
    }

    /** Undoes the hand-overs that no longer work, and puts each absent parcel at its cheapest place, the most pressing first. */
    void mend() {
        draft.shed();
        List<Parcel> absent = absent();
        absent.sort(Comparator.comparingDouble((Parcel parcel) -> -parcel.absenceCost)
                .thenComparingDouble(parcel -> parcel.first().lastClosing));
        absent.forEach(insertion::insert);
        draft.keep();
    }

    /** Searches until the budget is spent, and leaves the draft at the best that it found. */
    void run(Budget budget, long beganNanos, Consumer<Progress> progress) {
        double current = draft.cost();
        double lowest = current;
        Call[][] best = draft.snapshot();
        double scale = draft.rounds.stream().mapToDouble(round -> round.cost).sum() / draft.parcels.size();
        for (long step = 0; Double.isFinite(scale) && !budget.stop().getAsBoolean(); step++) {
            double done = budget.iterations() > 0
                    ? (double) step / budget.iterations()
                    : (System.nanoTime() - beganNanos + 1.0)
                            / Math.max(1, budget.time().toNanos());
            if (done >= 1) {
                break;
            }
            double temperature = done > LAST_DESCENT ? 0 : scale * HOT * Math.pow(COLD / HOT, done);
            if (done > LAST_DESCENT && current > lowest + 1e-7) {
                draft.restore(best);
                current = lowest;
            }
            double cost = step();
            if (cost < current - temperature * Math.log(1 - random.nextDouble())) {
                draft.keep();
                current = cost;
            } else {
                draft.undo();
            }
            if (current < lowest - 1e-7) {
                lowest = current;
                best = draft.snapshot();
            }
            if (step % STEPS_PER_REPORT == 0) {
                progress.accept(new Progress(done, step, lowest));
            }
        }
        draft.restore(best);
    }

    private double step() {
        List<Parcel> waiting = absent();
        ruin.apply();
        List<Parcel> absent = absent();
        if (waiting.size() > RETRIES) {
            shuffle(waiting);
            absent.removeAll(new HashSet<>(waiting.subList(RETRIES, waiting.size())));
        }
        shuffle(absent);
        switch (random.nextInt(6)) {
            case 0 -> absent.sort(Comparator.comparingDouble(parcel -> parcel.first().lastClosing));
            case 1 -> absent.sort(Comparator.comparingDouble(parcel -> -parcel.first().lastClosing));
            case 2, 3 -> absent.sort(Comparator.comparingDouble(parcel -> -length(parcel)));
            default -> {}
        }
        insertion.loosen(BLINK_RATE, random.nextDouble() < DISCOUNT_RATE ? random.nextDouble() : 0);
        absent.forEach(insertion::insert);
        return draft.cost();
    }

    private double length(Parcel parcel) {
        return draft.rounds.get(0).leastSeconds(parcel.first().place, parcel.dropoff.place);
    }

    private List<Parcel> absent() {
        List<Parcel> absent = new ArrayList<>();
        for (Parcel parcel : draft.parcels) {
            if (parcel.round == null) {
                absent.add(parcel);
            }
        }
        return absent;
    }

    private void shuffle(List<Parcel> parcels) {
        for (int i = parcels.size() - 1; i > 0; i--) {
            Collections.swap(parcels, i, random.nextInt(i + 1));
        }
    }
}
