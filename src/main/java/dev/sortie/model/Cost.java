package dev.sortie.model;

/** A plan's cost by term. In JSON {@code total} comes first. */
public record Cost(
        double fixed,
        double travel,
        double labor,
        double overtime,
        double load,
        double lateness,
        double carrier,
        double unserved,
        double makespan) {

    public static final Cost ZERO = new Cost(0, 0, 0, 0, 0, 0, 0, 0, 0);

    public double total() {
        return fixed + travel + labor + overtime + load + lateness + carrier + unserved + makespan;
    }

    public Cost plus(Cost other) {
        return new Cost(
                fixed + other.fixed,
                travel + other.travel,
                labor + other.labor,
                overtime + other.overtime,
                load + other.load,
                lateness + other.lateness,
                carrier + other.carrier,
                unserved + other.unserved,
                makespan + other.makespan);
    }
}
