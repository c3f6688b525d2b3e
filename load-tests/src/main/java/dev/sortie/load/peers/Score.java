package dev.sortie.load.peers;

/** What a feasible solution comes to. */
record Score(int vehicles, double distance) {
    double cost(Contest contest) {
        return vehicles * contest.vehicleCost() + distance;
    }
}
