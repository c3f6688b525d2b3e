package dev.sortie.solver.search;

import org.jspecify.annotations.Nullable;

/** The legs between one place and the places of a tour, as arrays by place. */
final class Reach {
    float[] secondsIn = new float[0];
    float[] secondsOut = secondsIn;
    float[] priceIn = secondsIn;
    float[] priceOut = secondsIn;

    private final float[][] scratch;
    private @Nullable Metric time;
    private @Nullable Metric price;
    private int place;

    Reach(Model model) {
        scratch = new float[model.rigs[0].time.tabled ? 0 : 4][model.places + 1];
    }

    void aim(Tour tour, int target) {
        Rig rig = tour.rig;
        if (scratch.length > 0) {
            measure(tour, target);
        } else if (target != place || rig.time != time || rig.price != price) {
            place = target;
            time = rig.time;
            price = rig.price;
            secondsIn = rig.time.to(target);
            secondsOut = rig.time.from(target);
            priceIn = rig.price.to(target);
            priceOut = rig.price.from(target);
        }
    }

    /** Without tables, only the entries that this tour's scan will read are filled in. */
    private void measure(Tour tour, int target) {
        Rig rig = tour.rig;
        boolean apart = rig.price != rig.time;
        boolean symmetric = rig.time.symmetric;
        secondsIn = scratch[0];
        secondsOut = scratch[symmetric ? 0 : 1];
        priceIn = apart ? scratch[2] : secondsIn;
        priceOut = apart ? scratch[3] : secondsOut;
        for (int p = 0; p <= tour.size + 1; p++) {
            int other = tour.place[p];
            secondsIn[other] = rig.time.measure(other, target);
            if (!symmetric) {
                secondsOut[other] = rig.time.measure(target, other);
            }
            if (apart) {
                priceIn[other] = rig.price.measure(other, target);
                priceOut[other] = rig.price.measure(target, other);
            }
        }
    }
}
