package dev.sortie.travel.roads.graph;

import java.util.Arrays;

/** A binary heap of nodes by cost. A node is pushed again when its cost falls; the search skips the stale entry. */
public final class NodeHeap {
    private double[] costs = new double[256];
    private int[] nodes = new int[256];
    private int size;

    public void clear() {
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public double leastCost() {
        return costs[0];
    }

    public void push(int node, double cost) {
        if (size == nodes.length) {
            costs = Arrays.copyOf(costs, 2 * size);
            nodes = Arrays.copyOf(nodes, 2 * size);
        }
        int at = size++;
        for (int parent = (at - 1) >> 1; at > 0 && costs[parent] > cost; parent = (at - 1) >> 1) {
            costs[at] = costs[parent];
            nodes[at] = nodes[parent];
            at = parent;
        }
        costs[at] = cost;
        nodes[at] = node;
    }

    public int pop() {
        int least = nodes[0];
        double cost = costs[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && costs[child + 1] < costs[child]) {
                child++;
            }
            if (costs[child] >= cost) {
                break;
            }
            costs[at] = costs[child];
            nodes[at] = nodes[child];
            at = child;
        }
        costs[at] = cost;
        nodes[at] = nodes[size];
        return least;
    }
}
