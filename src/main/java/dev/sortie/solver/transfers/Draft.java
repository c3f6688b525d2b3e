package dev.sortie.solver.transfers;

import dev.sortie.model.Seconds;
import dev.sortie.solver.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The solution that one thread works on: rounds, their parcels, and the means to undo the changes since the last keep. */
final class Draft {
    final List<Round> rounds;
    final List<Parcel> parcels;

    private final Timing timing;
    private final double now;
    private final double makespanPerSecond;
    private final Call[][] kept;
    private final BitSet changed = new BitSet();
    private final BitSet guests = new BitSet();

    Draft(Problem problem, List<Round> rounds, List<Parcel> parcels, Timing timing) {
        this.rounds = rounds;
        this.parcels = parcels;
        this.timing = timing;
        now = Seconds.of(problem.now());
        makespanPerSecond = problem.operation().makespanPerHour() / 3600;
        kept = snapshot();
        changed.set(0, rounds.size());
        undo();
    }

    /** Without the terms of the requests that this search cannot move. */
    double cost() {
        double cost = 0;
        double finish = now;
        for (Round round : rounds) {
            cost += round.cost;
            finish = Math.max(finish, round.endsAt);
        }
        for (Parcel parcel : parcels) {
            cost += parcel.round == null ? parcel.absenceCost : 0;
        }
        return Double.isFinite(cost) ? cost + makespanPerSecond * (finish - now) : Double.POSITIVE_INFINITY;
    }

    /** What a placement would add to the cost of its rounds and of the couriers who meet them. */
    double extraCost(Placement placement) {
        Round first = placement.round();
        Handing handing = placement.handing();
        Round last = handing == null ? first : handing.van();
        Call[] firstCalls = first.calls;
        Call[] lastCalls = last.calls;
        placement.write();
        double extra = timing.price(last) - last.cost;
        findGuests(last);
        for (int i = guests.nextSetBit(0); i >= 0 && extra < Double.POSITIVE_INFINITY; i = guests.nextSetBit(i + 1)) {
            extra += timing.price(rounds.get(i)) - rounds.get(i).cost;
        }
        first.calls = firstCalls;
        last.calls = lastCalls;
        placement.parcel().round = null;
        placement.parcel().handing = null;
        timing.price(last);
        for (int i = guests.nextSetBit(0); i >= 0; i = guests.nextSetBit(i + 1)) {
            timing.price(rounds.get(i));
        }
        return extra;
    }

    void place(Placement placement) {
        placement.write();
        Handing handing = placement.handing();
        retime(handing == null ? placement.round() : handing.van());
    }

    /** Takes a parcel out, and with it any that change hands at its stops. */
    void remove(Parcel parcel) {
        Round round = parcel.round;
        if (round == null) {
            return;
        }
        Handing handing = parcel.handing;
        Round last = handing == null ? round : handing.van();
        parcel.round = null;
        parcel.handing = null;
        round.calls = without(round.calls, parcel);
        last.calls = without(last.calls, parcel);
        for (Call call : last.calls) {
            Handing hosted = last.takenOver(call);
            if (hosted != null && hosted.host().parcel == parcel) {
                remove(Objects.requireNonNull(call.parcel));
            }
        }
        retime(last);
        if (handing != null) {
            retime(round);
        }
    }

    /** Takes parcels out of each round that breaks a rule: first those that change hands, last to first, then the others. */
    void shed() {
        boolean again = true;
        while (again) {
            again = false;
            for (Round round : rounds) {
                Parcel culprit = round.cost < Double.POSITIVE_INFINITY ? null : firstToGo(round);
                if (culprit != null) {
                    if (culprit.round == null) {
                        throw new IllegalStateException(
                                round.start.id() + " calls for " + culprit.demand.id() + ", which is on no round");
                    }
                    remove(culprit);
                    again = true;
                }
            }
        }
    }

    void keep() {
        for (int i = changed.nextSetBit(0); i >= 0; i = changed.nextSetBit(i + 1)) {
            kept[i] = rounds.get(i).calls;
        }
        changed.clear();
    }

    void undo() {
        int[] touched = changed.stream().toArray();
        for (int i : touched) {
            link(rounds.get(i), false);
        }
        for (int i : touched) {
            rounds.get(i).calls = kept[i];
            link(rounds.get(i), true);
        }
        for (int i : touched) {
            if (rounds.get(i).van) {
                retime(rounds.get(i));
            }
        }
        for (int i : touched) {
            if (!rounds.get(i).van) {
                retime(rounds.get(i));
            }
        }
        changed.clear();
    }

    Call[][] snapshot() {
        Call[][] calls = new Call[rounds.size()][];
        for (Round round : rounds) {
            calls[round.index] = round.calls;
        }
        return calls;
    }

    void restore(Call[][] snapshot) {
        System.arraycopy(snapshot, 0, kept, 0, kept.length);
        changed.set(0, rounds.size());
        undo();
    }

    /** Tells parcels where they are, or that they are nowhere. One that changes hands hears it from its courier. */
    private static void link(Round round, boolean present) {
        for (Call call : round.calls) {
            Parcel parcel = call.parcel;
            if (parcel != null && (!present || call == parcel.pickup || parcel.carrier == round)) {
                parcel.round = present ? round : null;
            }
            if (parcel != null && (!present || call.handing != null)) {
                parcel.handing = present ? call.handing : null;
            }
        }
    }

    private void retime(Round round) {
        update(round);
        findGuests(round);
        for (int i = guests.nextSetBit(0); i >= 0; i = guests.nextSetBit(i + 1)) {
            update(rounds.get(i));
        }
    }

    private void update(Round round) {
        changed.set(round.index);
        round.cost = timing.price(round);
        round.gaps.update(round);
    }

    private void findGuests(Round round) {
        guests.clear();
        for (int i = 0; round.van && i < round.calls.length; i++) {
            Handing handing = round.takenOver(round.calls[i]);
            if (handing != null) {
                guests.set(handing.courier().index);
            }
        }
    }

    private static @Nullable Parcel firstToGo(Round round) {
        Parcel choice = null;
        for (Call call : round.calls) {
            Parcel parcel = call.parcel;
            if (parcel != null && (choice == null || parcel.handing != null || choice.handing == null)) {
                choice = parcel;
            }
        }
        return choice;
    }

    private static Call[] without(Call[] calls, Parcel parcel) {
        Call[] rest = new Call[calls.length];
        int count = 0;
        for (Call call : calls) {
            if (call.parcel != parcel) {
                rest[count++] = call;
            }
        }
        return Arrays.copyOf(rest, count);
    }
}
