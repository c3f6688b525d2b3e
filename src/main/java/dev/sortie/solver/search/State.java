package dev.sortie.solver.search;

import dev.sortie.model.StopType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thread's working plan. Changes are made in steps: each is then kept with {@link #commit} or taken back with
 * {@link #undo}, which restores only the tours and jobs that the step touched.
 */
final class State {
    final Model model;
    final Portions portions;
    final Tour[] tours;

    /** By node: the tour that holds it, or {@link Node#NONE}. Not kept for load stops. */
    final int[] tourOf;

    /** The jobs that are not served in full. */
    final IntSet absent;

    /** The tours without stops. */
    final BitSet empty = new BitSet();

    /** By depot and commodity: what no tour has drawn. */
    final double[] stock;

    final IntSet touchedTours;
    final IntSet touchedJobs;

    /** By job: what is not served of it costs this. */
    private final double[] penalty;

    private final @Nullable Tour[] savedTours;
    private final int[] savedTourOf;
    private final Portions savedPortions;
    private double toursCost;
    private double savedToursCost;

    /** A plan in which no job is served. */
    State(Model model) {
        this.model = model;
        portions = new Portions(model);
        savedPortions = model.hasSplits ? new Portions(model) : portions;
        tours = new Tour[model.rigs.length];
        savedTours = new Tour[tours.length];
        tourOf = new int[model.nodes.length];
        savedTourOf = new int[tourOf.length];
        absent = new IntSet(model.jobs.length);
        penalty = new double[model.jobs.length];
        touchedTours = new IntSet(tours.length);
        touchedJobs = new IntSet(model.jobs.length);
        stock = model.goods.stock.clone();
        for (Rig rig : model.rigs) {
            tours[rig.id] = new Tour(model, portions, rig);
            tours[rig.id].refresh(stock);
        }
        reindex();
    }

    /** Re-derives all that follows from the tours, after they were copied in. */
    void reindex() {
        Arrays.fill(tourOf, Node.NONE);
        System.arraycopy(model.goods.stock, 0, stock, 0, stock.length);
        toursCost = 0;
        for (Tour tour : tours) {
            for (int p = 1; p <= tour.size; p++) {
                tourOf[tour.node[p]] = tour.rig.id;
            }
            toursCost += tour.cost;
            draw(tour, 1);
            empty.set(tour.rig.id, tour.size == 0);
        }
        absent.clear();
        for (Job job : model.jobs) {
            settle(job);
        }
        commit();
    }

    /** Takes over one tour of another plan; {@link #reindex} must follow before this plan is searched. */
    void copyTour(State other, int id) {
        Tour tour = other.tours[id];
        if (tour.size == 0 && tours[id].size == 0) {
            return;
        }
        tours[id].copy(tour);
        for (int p = 1; model.hasSplits && p <= tour.size; p++) {
            portions.copy(other.portions, tour.node[p], 1);
        }
    }

    void copy(State other) {
        for (int id = 0; id < tours.length; id++) {
            copyTour(other, id);
        }
        reindex();
    }

    double cost() {
        double cost = toursCost + makespanCost();
        for (int i = 0; i < absent.size; i++) {
            cost += penalty[absent.get(i)];
        }
        return cost;
    }

    /** The cost with one job's penalty and no other's, which takes no pass over the absent jobs. */
    double costWith(Job job) {
        return toursCost + makespanCost() + penalty[job.id];
    }

    double makespanCost() {
        return model.makespanPerSecond > 0 ? model.makespanPerSecond * makespan() : 0;
    }

    double toursCost() {
        return toursCost;
    }

    double penaltyOf(int job) {
        return penalty[job];
    }

    double makespan() {
        double makespan = 0;
        for (Tour tour : tours) {
            if (!tour.isIdle()) {
                makespan = Math.max(makespan, tour.end());
            }
        }
        return makespan;
    }

    /** Returns a tour that may be edited; {@link #refresh} or {@link #mend} must follow. */
    Tour edit(int id) {
        if (touchedTours.add(id)) {
            Tour saved = savedTours[id];
            if (saved == null) {
                saved = new Tour(model, portions, model.rigs[id]);
                savedTours[id] = saved;
            }
            saved.copy(tours[id]);
        }
        return tours[id];
    }

    /** Remembers a job as it is, before its nodes or portions change. */
    void touch(Job job) {
        if (touchedJobs.add(job.id)) {
            for (int node = job.firstNode; node < job.firstNode + job.nodeCount; node++) {
                savedTourOf[node] = tourOf[node];
            }
            if (job.kind == Job.Kind.SPLIT) {
                savedPortions.copy(portions, job.firstNode, job.nodeCount);
            }
        }
    }

    /** Notes that a node now lies in a tour, or with {@link Node#NONE} in none. */
    void assign(Node node, int tour) {
        if (!node.isLoad()) {
            Job job = model.jobs[node.job];
            touch(job);
            tourOf[node.id] = tour;
            settle(job);
        }
    }

    /** Changes the quantities of a split job's visit in an edited tour. */
    void reportion(Tour tour, Node visit, double[] give, double[] take) {
        Job job = model.jobs[visit.job];
        touch(job);
        tour.count(visit.id, -1);
        portions.set(visit.id, give, take);
        tour.count(visit.id, 1);
        settle(job);
    }

    /** Brings a job's penalty, and whether it is absent, up to date. */
    private void settle(Job job) {
        double missing = tourOf[job.firstNode] == Node.NONE ? 1 : 0;
        if (job.kind == Job.Kind.SPLIT) {
            int commodities = model.goods.commodities;
            double served = 0;
            for (int node = job.firstNode; node < job.firstNode + job.nodeCount; node++) {
                for (int c = 0; tourOf[node] != Node.NONE && c < commodities; c++) {
                    served += portions.give[node * commodities + c] + portions.take[node * commodities + c];
                }
            }
            missing = 1 - served / job.units;
        }
        penalty[job.id] = missing == 1 ? job.absentCost() : missing * job.unserved;
        if (missing > 0) {
            absent.add(job.id);
        } else {
            absent.remove(job.id);
        }
    }

    /** Takes stops out of an edited tour, and with each end of a shipment its other end. */
    void remove(Tour tour, int position, int count) {
        int unpaired = 0;
        for (int p = position; p < position + count; p++) {
            Node node = tour.at(p);
            assign(node, Node.NONE);
            if (model.hasShipments && !node.isLoad() && model.jobs[node.job].kind == Job.Kind.SHIPMENT) {
                unpaired += tourOf[partnerOf(node)] == Node.NONE ? -1 : 1;
            }
        }
        tour.remove(position, count);
        for (int p = tour.size; unpaired > 0; p--) {
            Node node = tour.at(p);
            if (!node.isLoad()
                    && model.jobs[node.job].kind == Job.Kind.SHIPMENT
                    && tourOf[partnerOf(node)] == Node.NONE) {
                assign(node, Node.NONE);
                tour.remove(p, 1);
                unpaired--;
            }
        }
    }

    private static int partnerOf(Node node) {
        return node.type == StopType.PICKUP ? node.id + 1 : node.id - 1;
    }

    /** Re-derives an edited tour; returns the position at which it breaks a limit, or {@link Tour#SOUND}. */
    int refresh(Tour tour) {
        toursCost -= tour.cost;
        draw(tour, -1);
        int broken = tour.refresh(stock);
        draw(tour, 1);
        // A broken tour's cost may be huge, and would leave rounding errors in the sum.
        tour.cost = broken == Tour.SOUND ? tour.cost : 0;
        toursCost += tour.cost;
        empty.set(tour.rig.id, tour.size == 0);
        return broken;
    }

    /**
     * Refreshes an edited tour, taking stops out until it is feasible.
     *
     * @return false if only commitments are left and they do not fit in this order
     */
    boolean mend(Tour tour) {
        for (int broken = refresh(tour); broken != Tour.SOUND; broken = refresh(tour)) {
            int culprit = Math.min(broken, tour.size);
            while (culprit > 0 && isCommitment(tour.at(culprit))) {
                culprit--;
            }
            if (culprit == 0) {
                return false;
            }
            remove(tour, culprit, 1);
        }
        return true;
    }

    boolean isCommitment(Node node) {
        return !node.isLoad() && model.jobs[node.job].kind == Job.Kind.ON_BOARD;
    }

    private void draw(Tour tour, int sign) {
        double[] drawn = tour.cargo.drawn;
        for (int i = 0; i < drawn.length; i++) {
            stock[i] -= sign * drawn[i];
        }
    }

    void commit() {
        touchedTours.clear();
        touchedJobs.clear();
        savedToursCost = toursCost;
    }

    void undo() {
        for (int i = 0; i < touchedTours.size; i++) {
            int id = touchedTours.get(i);
            Tour saved = Objects.requireNonNull(savedTours[id]);
            draw(tours[id], -1);
            draw(saved, 1);
            savedTours[id] = tours[id];
            tours[id] = saved;
            empty.set(id, saved.size == 0);
        }
        for (int i = 0; i < touchedJobs.size; i++) {
            Job job = model.jobs[touchedJobs.get(i)];
            for (int node = job.firstNode; node < job.firstNode + job.nodeCount; node++) {
                tourOf[node] = savedTourOf[node];
            }
            if (job.kind == Job.Kind.SPLIT) {
                portions.copy(savedPortions, job.firstNode, job.nodeCount);
            }
            settle(job);
        }
        toursCost = savedToursCost;
        commit();
    }
}
