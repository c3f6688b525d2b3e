package dev.sortie.solver.search.insertion;

import dev.sortie.solver.search.compiled.CompiledVehicle;
import dev.sortie.solver.search.compiled.Metric;
import dev.sortie.solver.search.compiled.Model;
import dev.sortie.solver.search.routes.WorkingRoute;
import org.jspecify.annotations.Nullable;

/** The times and prices of the legs between one place and the places of a route, as arrays indexed by place. */
final class LegRows {
    float[] secondsIn = new float[0];
    float[] secondsOut = secondsIn;
    float[] priceIn = secondsIn;
    float[] priceOut = secondsIn;

    private final float[][] scratch;
    private @Nullable Metric time;
    private @Nullable Metric price;
    private int place;

    LegRows(Model model) {
        scratch = new float[model.vehicles[0].time.tabled ? 0 : 4][model.places + 1];
    }

    void aim(WorkingRoute route, int target) {
        CompiledVehicle vehicle = route.vehicle;
        if (scratch.length > 0) {
            measure(route, target);
        } else if (target != place || vehicle.time != time || vehicle.price != price) {
            place = target;
            time = vehicle.time;
            price = vehicle.price;
            secondsIn = vehicle.time.to(target);
            secondsOut = vehicle.time.from(target);
            priceIn = vehicle.price.to(target);
            priceOut = vehicle.price.from(target);
        }
    }

    /** For a problem too large for tables, fills in just the entries that a scan of this route will read. */
    private void measure(WorkingRoute route, int target) {
        CompiledVehicle vehicle = route.vehicle;
        boolean apart = vehicle.price != vehicle.time;
        boolean symmetric = vehicle.time.symmetric;
        secondsIn = scratch[0];
        secondsOut = scratch[symmetric ? 0 : 1];
        priceIn = apart ? scratch[2] : secondsIn;
        priceOut = apart ? scratch[3] : secondsOut;
        for (int p = 0; p <= route.size + 1; p++) {
            int other = route.place[p];
            secondsIn[other] = vehicle.time.measure(other, target);
            if (!symmetric) {
                secondsOut[other] = vehicle.time.measure(target, other);
            }
            if (apart) {
                priceIn[other] = vehicle.price.measure(other, target);
                priceOut[other] = vehicle.price.measure(target, other);
            }
        }
    }
}
