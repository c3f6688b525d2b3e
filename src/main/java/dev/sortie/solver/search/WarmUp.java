package dev.sortie.solver.search;

import dev.sortie.model.Anchor;
import dev.sortie.model.Commodity;
import dev.sortie.model.Depot;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Request;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Budget;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Solution;
import dev.sortie.solver.search.compiled.SplitMix;
import dev.sortie.travel.Travel;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Runs the search on a made-up problem while a command is still parsing its input, so that an idle core loads and
 * compiles the search's code. Nothing waits for it, and it ends when the real search begins.
 */
public final class WarmUp implements Runnable, BooleanSupplier {
    private static final int STOPS = 60;
    private static final Duration LONGEST = Duration.ofSeconds(2);

    private static volatile boolean over;

    private WarmUp() {}

    /** Starts the warm-up on a background thread, and returns at once. */
    public static void begin() {
        Thread thread = new Thread(new WarmUp(), "sortie-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    static void end() {
        over = true;
    }

    @Override
    public boolean getAsBoolean() {
        return over;
    }

    @Override
    public void run() {
        Search.run(problem(), Solution.EMPTY, new Budget(LONGEST, 0, 1, 1, this), progress -> {});
    }

    private static Problem problem() {
        SplitMix random = new SplitMix(1);
        Instant now = Instant.EPOCH;
        Operation operation = Operation.of(
                "warm-up",
                Map.of("van", Profile.line(60)),
                Map.of("goods", new Commodity(Map.of("units", 1.0))),
                List.of(new Depot("base", new Location.Planar(25_000, 25_000), null, List.of(), 0)));
        Anchor base = new Anchor.AtDepot("base");
        List<Vehicle> vehicles = new ArrayList<>();
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i < STOPS; i++) {
            vehicles.add(Vehicle.of(Integer.toString(i), "van", base).toBuilder()
                    .end(base)
                    .maxTrips(1)
                    .capacity(Map.of("units", 120.0))
                    .shift(new Window(now, now.plusSeconds(15_000)))
                    .build());
            Instant opens = now.plusSeconds(random.below(8000));
            Site site = new Site(
                    new Location.Planar(random.below(50_000), random.below(50_000)),
                    List.of(new Window(opens, opens.plusSeconds(2400 + random.below(6000)))),
                    null,
                    600,
                    0);
            requests.add(Request.of(
                    Integer.toString(i), new Work.Need(site, Map.of("goods", 1L + random.below(25)), Map.of(), false)));
        }
        Scenario scenario = new Scenario(operation, now, vehicles, requests, List.of(), List.of());
        return Problem.of(scenario, Travel.of(operation, List.of()));
    }
}
