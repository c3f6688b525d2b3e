package dev.sortie.solver.reasons;

import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.solver.Demand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The order of an operation's priorities. Those named by one capital letter rank as the alphabet does, whatever their
 * figures; any other name takes its place among them by {@code unserved}, then {@code latePerHour}.
 */
public final class Ranking {
    private final Operation operation;
    private final List<String> highestFirst;

    public Ranking(Operation operation) {
        this.operation = operation;
        Set<String> names = new TreeSet<>(Priority.DEFAULTS.keySet());
        names.addAll(operation.priorities().keySet());
        highestFirst = new ArrayList<>(names);
        highestFirst.sort(this::byFigures);
        Iterator<String> alphabet = names.stream().filter(Ranking::isLetter).iterator();
        highestFirst.replaceAll(name -> isLetter(name) ? alphabet.next() : name);
    }

    /** The rank of a request's priority, which is 0 for the highest. */
    public int rank(Demand demand) {
        return highestFirst.indexOf(demand.request().priority());
    }

    /**
     * The priorities with {@code unserved} raised where needed, so that none is cheaper to leave out than a lower one.
     */
    public Map<String, Priority> inOrderOfCost() {
        Map<String, Priority> raised = new HashMap<>();
        double floor = 0;
        for (int i = highestFirst.size() - 1; i >= 0; i--) {
            Priority priority = operation.priority(highestFirst.get(i));
            floor = Math.max(floor, priority.unserved());
            raised.put(highestFirst.get(i), new Priority(priority.latePerHour(), floor));
        }
        return raised;
    }

    private int byFigures(String one, String other) {
        Priority a = operation.priority(one);
        Priority b = operation.priority(other);
        int byUnserved = Double.compare(b.unserved(), a.unserved());
        return byUnserved != 0 ? byUnserved : Double.compare(b.latePerHour(), a.latePerHour());
    }

    private static boolean isLetter(String name) {
        return name.length() == 1 && name.charAt(0) >= 'A' && name.charAt(0) <= 'Z';
    }
}
