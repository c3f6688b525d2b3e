package dev.sortie.solver.triage;

import dev.sortie.model.Operation;
import dev.sortie.model.Priority;
import dev.sortie.model.Request;
import dev.sortie.solver.Demand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * The order of an operation's priorities. Those named by one capital letter rank as the alphabet does, whatever their
 * figures. Any other name takes its place among them by {@code unserved}, then {@code latePerHour}, then urgency, and
 * shares the rank of a priority with the same figures.
 */
public final class Ranking {
    private final Operation operation;
    private final List<String> highestFirst;
    private final Map<String, Integer> ranks = new HashMap<>();

    public Ranking(Operation operation) {
        this.operation = operation;
        Set<String> names = new TreeSet<>(Priority.DEFAULTS.keySet());
        names.addAll(operation.priorities().keySet());
        names.remove("");
        highestFirst = new ArrayList<>(names);
        highestFirst.sort((one, other) ->
                byFigures(one, other) != 0 ? byFigures(one, other) : Boolean.compare(isLetter(one), isLetter(other)));
        Iterator<String> alphabet = names.stream().filter(Ranking::isLetter).iterator();
        highestFirst.replaceAll(name -> isLetter(name) ? alphabet.next() : name);
        int rank = 0;
        for (int i = 0; i < highestFirst.size(); i++) {
            String name = highestFirst.get(i);
            ranks.put(name, rank);
            boolean tied =
                    i + 1 < highestFirst.size() && !isLetter(name) && byFigures(name, highestFirst.get(i + 1)) == 0;
            rank += tied ? 0 : 1;
        }
    }

    /** The rank of a request's priority, which is 0 for the highest. */
    public int rank(Demand demand) {
        return Objects.requireNonNull(ranks.get(nameOf(demand)));
    }

    /** Whether the request may be left out where serving it would cost more than its priority's {@code unserved}. */
    public boolean isPriced(Demand demand) {
        String name = nameOf(demand);
        return operation.priority(name).isPricedAs(name);
    }

    /** The figure for leaving out the whole of a request. */
    public double unserved(Demand demand) {
        return operation.priority(demand.request().priority()).unserved();
    }

    /** The priorities with each price raised where needed, so that none is cheaper to leave out than a lower one. */
    public Map<String, Priority> inOrderOfCost() {
        Map<String, Priority> raised = new HashMap<>(operation.priorities());
        double floor = 0;
        for (int i = highestFirst.size() - 1; i >= 0; i--) {
            String name = highestFirst.get(i);
            Priority priority = operation.priority(name);
            floor = Math.max(floor, priority.unserved());
            raised.put(
                    name,
                    new Priority(priority.latePerHour(), floor, priority.urgencyPerHour(), priority.isPricedAs(name)));
        }
        return raised;
    }

    /** The dispatcher gives the empty name to requests of the default priority whose lateness it prices differently. */
    private static String nameOf(Demand demand) {
        String name = demand.request().priority();
        return name.isEmpty() ? Request.DEFAULT_PRIORITY : name;
    }

    private int byFigures(String one, String other) {
        Priority a = operation.priority(one);
        Priority b = operation.priority(other);
        int order = Double.compare(b.unserved(), a.unserved());
        order = order != 0 ? order : Double.compare(b.latePerHour(), a.latePerHour());
        return order != 0 ? order : Double.compare(b.urgencyAs(other), a.urgencyAs(one));
    }

    private static boolean isLetter(String name) {
        return name.length() == 1 && name.charAt(0) >= 'A' && name.charAt(0) <= 'Z';
    }
}
