package dev.sortie.dispatch.records;

import dev.sortie.model.Break;
import dev.sortie.model.Seconds;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Vehicle;
import dev.sortie.model.rules.Rules;
import dev.sortie.model.schema.SinceFormat;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a vehicle has done this shift.
 *
 * @param rested the start of the window of each break that has been taken
 * @param freeAt when it last finished a stop or came to a halt
 * @param counts what each route rule has counted, by the rule's field name. Every vehicle has counts, in case it is
 *     given a limit later, so they alone must not make its record unreadable for 0.1.0
 */
public record Duty(
        Instant paidFrom,
        boolean used,
        int trips,
        double meters,
        List<Instant> rested,
        Instant freeAt,

        @SinceFormat(value = 2, expendable = true) Map<String, Double> counts) {
    public Duty {
        // A stored duty that has no counts is read with null here.
        counts = counts == null ? Map.of() : counts;
    }

    public Duty(Instant paidFrom, boolean used, int trips, double meters, List<Instant> rested, Instant freeAt) {
        this(paidFrom, used, trips, meters, rested, freeAt, Map.of());
    }

    public static Duty begin(Vehicle vehicle, Instant now) {
        Instant from = vehicle.shift().from();
        return new Duty(from == null ? now : from, false, 0, 0, List.of(), now);
    }

    public Duty working() {
        return new Duty(paidFrom, true, trips, meters, rested, freeAt, counts);
    }

    public Duty drove(double more, Instant until) {
        return new Duty(paidFrom, true, trips, meters + more, rested, Times.later(freeAt, until), counts);
    }

    /** Counts a finished stop for the route rules, and the trip that it begins or the break that was next owed. */
    public Duty after(Vehicle vehicle, Stop stop) {
        Duty counted = new Duty(
                paidFrom,
                used,
                trips + (stop.type() == StopType.LOAD ? 1 : 0),
                meters,
                rested,
                freeAt,
                Rules.countsAfter(counts, stop.type(), Seconds.of(stop.departure())));
        return stop.type() == StopType.BREAK
                ? owed(vehicle).stream().findFirst().map(counted::took).orElse(counted)
                : counted;
    }

    private Duty took(Break rest) {
        return new Duty(
                paidFrom,
                used,
                trips,
                meters,
                Stream.concat(rested.stream(), Stream.of(rest.from())).toList(),
                freeAt,
                counts);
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
