package dev.sortie.solver.search.compiled;

/** A set of small numbers with O(1) insertion, removal and indexing. */
public final class IntSet {
    public int size;

    private final int[] members;

    /** Each member's index plus one. */
    private final int[] slots;

    public IntSet(int bound) {
        members = new int[bound];
        slots = new int[bound];
    }

    public int get(int index) {
        return members[index];
    }

    public boolean contains(int value) {
        return slots[value] != 0;
    }

    /** Adds a value, and returns whether it was new. */
    public boolean add(int value) {
        if (slots[value] != 0) {
            return false;
        }
        members[size++] = value;
        slots[value] = size;
        return true;
    }

    public void remove(int value) {
        int slot = slots[value];
        if (slot != 0) {
            int moved = members[--size];
            members[slot - 1] = moved;
            slots[moved] = slot;
            slots[value] = 0;
        }
    }

    public void clear() {
        while (size > 0) {
            slots[members[--size]] = 0;
        }
    }
}
