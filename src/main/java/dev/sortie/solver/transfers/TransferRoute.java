package dev.sortie.solver.transfers;

import dev.sortie.model.Seconds;
import dev.sortie.model.Vehicle;
import dev.sortie.model.rules.VehicleRules;
import dev.sortie.solver.Start;
import dev.sortie.solver.search.compiled.Wages;
import dev.sortie.travel.Legs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's stops in the hand-over search. The array of stops is replaced and never written to, so keeping the old
 * array is enough to undo a change.
 */
final class TransferRoute {
    final int index;
    final Start start;
    final Legs legs;
    /** Stands for the stop at which the vehicle starts; a van that is parked there can be met there. */
    final TransferStop origin;

    final int end;
    final double[] capacity;
    final double[] loadRates;
    final double shiftEnd;
    final double paidFrom;
    final Wages wages;
    final VehicleRules rules;
    final boolean van;
    final boolean courier;
    final int seats;
    final List<TransferShipment> carried = new ArrayList<>();
    final Gaps gaps = new Gaps();

    private final double perMeter;
    private final double perSecond;
    private final double fastestFactor;

    /** Whether its vehicle is interchangeable with that of the route before it. */
    boolean twin;

    TransferStop[] stops = new TransferStop[0];
    double cost;
    double endsAt;
    /** How many of the stops are made. Breaks at the end are not made if the vehicle is home before they fall due. */
    int made;

    boolean rides;

    TransferRoute(
            int index, Start start, Legs legs, TransferStop origin, int end, double[] capacity, double[] loadRates) {
        this.index = index;
        this.start = start;
        this.legs = legs;
        this.origin = origin;
        this.end = end;
        this.capacity = capacity;
        this.loadRates = loadRates;
        Vehicle vehicle = start.vehicle();
        Vehicle.Transfers transfers = vehicle.transfers();
        shiftEnd = vehicle.shift().closes();
        paidFrom = Seconds.of(start.paidFrom());
        wages = new Wages(vehicle);
        rules = start.rules();
        van = start.is(Vehicle.Role.VAN);
        courier = start.is(Vehicle.Role.COURIER);
        seats = transfers == null ? 0 : transfers.seats();
        perMeter = vehicle.costs().perKm() / 1000;
        perSecond = vehicle.costs().perTravelHour() / 3600;
        fastestFactor = legs.fastestFactor();
        origin.leaves = Seconds.of(start.readyAt());
    }

    /** Whether it has cost nothing so far and has nothing to do. */
    boolean idle() {
        return made == 0 && !start.used();
    }

    /** A lower bound on the travel time between two places. */
    double leastSeconds(int from, int to) {
        return from == to || to == TransferStop.NOWHERE ? 0 : legs.seconds(from, to) / fastestFactor;
    }

    /** What a leg of this duration costs, load aside. */
    double legCost(int from, int to, double seconds) {
        if (to == TransferStop.NOWHERE) {
            return 0;
        }
        return perSecond * seconds + (perMeter == 0 ? 0 : perMeter * legs.meters(from, to));
    }

    double leastCost(int from, int to) {
        return legCost(from, to, leastSeconds(from, to));
    }

    double arrival(int from, int to, double departure) {
        double free = legs.seconds(from, to);
        return legs.timeDependent() ? legs.arrival(from, to, departure, free) : departure + free;
    }

    /** Whether this van can bring the courier home: it ends there, and has a seat free or held for that courier. */
    boolean hasSeatFor(TransferRoute rider) {
        if (seats == 0 || end == TransferStop.NOWHERE || end != rider.end) {
            return false;
        }
        BitSet holders = new BitSet();
        for (TransferStop stop : stops) {
            HandOver handOver = takenOver(stop);
            if (handOver != null && handOver.seat()) {
                holders.set(handOver.courier().index);
            }
        }
        return holders.get(rider.index) || holders.cardinality() < seats;
    }

    /** The hand-over by which this van got the shipment that it drops off at a stop; null for any other stop. */
    @Nullable
    HandOver takenOver(TransferStop stop) {
        TransferShipment shipment = stop.shipment;
        return van && shipment != null ? shipment.handOver : null;
    }

    static TransferStop[] with(TransferStop[] stops, int position, TransferStop stop) {
        TransferStop[] longer = Arrays.copyOf(stops, stops.length + 1);
        System.arraycopy(stops, position, longer, position + 1, stops.length - position);
        longer[position] = stop;
        return longer;
    }
}
