package dev.sortie.solver.search.compiled;

import dev.sortie.model.Break;
import dev.sortie.model.Costs;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import dev.sortie.model.rules.VehicleRules;
import dev.sortie.solver.Problem;
import dev.sortie.solver.Start;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A vehicle in the search's terms. Times are in the seconds of {@link Time}. It does not change once the model is
 * compiled.
 */
public final class CompiledVehicle {
    public final int id;
    public final Start start;
    public final Network network;
    public final Metric time;

    /**
     * The measure of legs to which its travel cost is proportional. In free flow, each unit costs {@link #priceRate}.
     */
    public final Metric price;

    public final double priceRate;
    public final double perTravelSecond;
    public final double fixed;
    public final int startPlace;
    public final int endPlace;
    public final double ready;
    public final boolean used;

    /** Its capacity by unit. The next two arrays are by unit as well. */
    public final double[] capacity;

    public final double[] perLoadMeter;
    public final double[] startWeight;

    /** What it has on board at the start, by commodity. */
    public final double[] startLoad;

    /** The load nodes that it may use. */
    public int[] depots;

    public final int tripsLeft;
    public final boolean paysForLoad;
    public final boolean paysWages;

    /** Three numbers for each break that is owed: the earliest start, the latest start and the length. */
    public final double[] breaks;

    /** For each break, the time by which a route must end to do without it. An overdue break's latest start is later than this. */
    public final double[] breaksDue;

    final double shiftEnd;

    /** The latest end: {@link #shiftEnd}, unless commitments have lifted the limit. */
    public double latestEnd;

    /** The route rules that it must keep; none once commitments have lifted its limits. */
    public VehicleRules rules;

    /** The drop-offs on board, in an order that is known to be feasible. */
    public int[] commitments = new int[0];

    /** Whether its commitments alone break a limit. If so, it is given no other work. */
    public boolean overrun;

    /**
     * Whether it loads once, for free, at its start and then only delivers. One running sum then checks its capacity,
     * and its route holds no load stop.
     */
    public boolean bulk;

    /**
     * Whether fixed travel times and single hard windows alone decide its timing and cost. If so, its routes take the
     * fast path through {@code PlainTimes}.
     */
    public boolean plainTime;

    /**
     * The index of the first later vehicle that is not interchangeable with this one. Vehicles of one kind are
     * adjacent.
     */
    public int nextKind;

    private final double paidFrom;
    private final Wages wages;
    private double perSecondPastShift;

    CompiledVehicle(
            int id, Start start, Problem problem, CommodityIndex goods, Network network, int startPlace, int endPlace) {
        this.id = id;
        this.start = start;
        this.network = network;
        this.startPlace = startPlace;
        this.endPlace = endPlace;
        Vehicle vehicle = start.vehicle();
        Costs costs = vehicle.costs();
        Instant now = problem.now();
        time = network.seconds;
        perTravelSecond = costs.perTravelHour() / 3600;
        price = network.priceMetric(perTravelSecond, costs.perKm() / 1000);
        priceRate = network.priceRate(perTravelSecond, costs.perKm() / 1000);
        fixed = costs.fixed();
        ready = Time.since(now, start.readyAt());
        used = start.used();
        shiftEnd = Time.since(now, vehicle.shift().to(), Time.HORIZON);
        latestEnd = shiftEnd;
        rules = start.rules();
        paidFrom = Time.since(now, start.paidFrom());
        wages = new Wages(vehicle);
        perSecondPastShift =
                problem.operation().priority(Request.DEFAULT_PRIORITY).latePerHour() / 3600;
        paysWages = wages.arePaid();
        capacity = goods.byUnit(problem.capacityOf(start), Double.POSITIVE_INFINITY);
        paysForLoad = !costs.perLoadKm().isEmpty();
        perLoadMeter = goods.byUnit(costs.perLoadKm(), 0);
        startLoad = goods.byCommodity(start.load());
        startWeight = goods.sizeOf(startLoad);
        for (int u = 0; u < goods.units; u++) {
            perLoadMeter[u] /= 1000;
            for (Map<String, Double> size : start.shipments().values()) {
                startWeight[u] += size.getOrDefault(goods.unitNames.get(u), 0.0);
            }
        }
        tripsLeft = vehicle.maxTrips() == null ? Integer.MAX_VALUE : Math.max(0, vehicle.maxTrips() - start.trips());
        depots = tripsLeft == 0 || goods.commodities == 0 ? new int[0] : depotNodes(problem.operation(), vehicle);
        breaks = breaksOf(start, now, ready);
        breaksDue = new double[start.breaks().size()];
        for (int i = 0; i < breaksDue.length; i++) {
            breaksDue[i] = Time.since(now, start.breaks().get(i).to());
        }
    }

    private static int[] depotNodes(Operation operation, Vehicle vehicle) {
        List<String> names = vehicle.loadingDepots();
        int[] nodes = new int[operation.depots().size()];
        int count = 0;
        for (int d = 0; d < nodes.length; d++) {
            if (names.contains(operation.depots().get(d).id())) {
                nodes[count++] = d;
            }
        }
        return Arrays.copyOf(nodes, count);
    }

    private static double[] breaksOf(Start start, Instant now, double ready) {
        double[] spans = new double[3 * start.breaks().size()];
        double free = ready;
        int at = 0;
        for (Break rest : start.breaks()) {
            double earliest = Math.max(free, Time.since(now, rest.from()));
            spans[at++] = Time.since(now, rest.from());
            spans[at++] = Math.max(earliest, Time.since(now, rest.to()));
            spans[at++] = rest.seconds();
            free = earliest + rest.seconds();
        }
        return spans;
    }

    /** Lifts the shift and the route rules so that it can keep its commitments, and bars it from loading. */
    void liftLimits(boolean hasStops) {
        overrun = true;
        latestEnd = Time.HORIZON;
        rules = VehicleRules.NONE;
        depots = new int[0];
        perSecondPastShift = hasStops ? perSecondPastShift : 0;
    }

    public boolean loadsAt(int depot) {
        for (int own : depots) {
            if (own == depot) {
                return true;
            }
        }
        return false;
    }

    /** Wages and overtime for a route that ends at a time, and the charge for ending past the shift. */
    public double costOfEnding(double end) {
        return wages.of(end - paidFrom) + perSecondPastShift * Math.max(0, end - shiftEnd);
    }

    /**
     * When service at a node starts, once the vehicle has parked and a window is open. It is after the node's
     * {@code due} if the vehicle is too late.
     *
     * @param from the place that it arrives from; it need not park again at the same place
     * @param first whether this is the first stop of its route
     */
    public double startAt(Node node, int from, boolean first, double arrival) {
        boolean parks = node.parking > 0 && (from != node.place || (first && !start.parked()));
        return node.startFrom(parks ? arrival + node.parking : arrival);
    }
}
