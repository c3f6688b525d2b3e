package dev.sortie.dispatch.records;

import dev.sortie.model.Break;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a vehicle has done this shift.
 *
 * @param rested the start of the window of each break that has been taken
 * @param freeAt when it last finished a stop or came to a halt
 */
public record Duty(Instant paidFrom, boolean used, int trips, double meters, List<Instant> rested, Instant freeAt) {

    public static Duty begin(Vehicle vehicle, Instant now) {
        Instant from = vehicle.shift().from();
        return new Duty(from == null ? now : from, false, 0, 0, List.of(), now);
    }

    public Duty working() {
        return new Duty(paidFrom, true, trips, meters, rested, freeAt);
    }

    public Duty drove(double more, Instant until) {
        return new Duty(paidFrom, true, trips, meters + more, rested, Times.later(freeAt, until));
    }

    /** Counts the trip that a load stop begins, or the break that was next owed. */
    public Duty after(Vehicle vehicle, Stop stop) {
        if (stop.type() == StopType.BREAK) {
            return owed(vehicle).stream().findFirst().map(this::took).orElse(this);
        }
        return stop.type() == StopType.LOAD ? new Duty(paidFrom, used, trips + 1, meters, rested, freeAt) : this;
    }

    private Duty took(Break rest) {
        return new Duty(
                paidFrom,
                used,
                trips,
                meters,
                Stream.concat(rested.stream(), Stream.of(rest.from())).toList(),
                freeAt);
    }

    /** The breaks not yet taken, in order. */
    public List<Break> owed(Vehicle vehicle) {
        return vehicle.breaks().stream()
                .filter(rest -> !rested.contains(rest.from()))
                .toList();
    }

    /** Counts the breaks that a vehicle has had by standing idle until {@code now}, or that came before its work. */
    public Duty idledUntil(Vehicle vehicle, Instant now) {
        Duty duty = this;
        Instant idle = freeAt;
        for (Break rest : owed(vehicle)) {
            Instant over = Times.plus(Times.later(idle, rest.from()), rest.seconds());
            if (!over.isAfter(now)) {
                duty = duty.took(rest);
                idle = over;
            } else if (!used && rest.to().isBefore(now)) {
                duty = duty.took(rest);
            }
        }
        return duty;
    }
}
