package dev.sortie.stream.cluster;

import java.util.OptionalInt;

/** Chooses how many replicas new topics get, where {@code sortie.replicas} does not say. */
final class ReplicaCount {
    /** The fewest with which one broker can fail while every write still reaches two. */
    static final int PREFERRED = 3;

    private ReplicaCount() {}

    /**
     * Returns three, unless everything says that the cluster is smaller. The brokers that are up are not enough to go
     * by: one may be down, and a topic keeps its count for good.
     *
     * @param brokersUp how many brokers answer
     * @param bootstrapServers how many addresses Sortie was given
     * @param clusterDefault the most replicas that the brokers give their own topics; empty if Sortie may not ask
     */
    static short choose(int brokersUp, int bootstrapServers, OptionalInt clusterDefault) {
        // Two brokers are more often three with one down than a cluster of two.
        int intended = clusterDefault.orElse(brokersUp > 1 ? PREFERRED : 1);
        return (short) Math.min(PREFERRED, Math.max(intended, Math.max(brokersUp, bootstrapServers)));
    }

    /** A write is acknowledged only once two brokers have it, wherever there are two. */
    static int minimumInSync(int replicas) {
        return Math.min(2, replicas);
    }
}
