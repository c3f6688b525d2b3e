package dev.sortie.load.peers;

import dev.sortie.formats.classic.Instance;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks printed routes against an instance from first principles, and measures them. It believes no printed cost. */
final class Recheck {
    private static final double TOLERANCE = 1e-6;
    private static final Pattern ROUTE = Pattern.compile("(?m)^Route\\s*#?\\d+\\s*:(.*)$");
    private static final Pattern VISIT = Pattern.compile("(\\d+)(?:\\((\\d+)\\))?");

    /** Names the first rule that a solution breaks. */
    static final class Infeasible extends Exception {
        private static final long serialVersionUID = 1L;

        Infeasible(String rule) {
            super(rule);
        }
    }

    private final Contest contest;
    private final List<Instance.Node> nodes;
    private final int[] visits;
    private final long[] served;

    private Recheck(Contest contest) {
        this.contest = contest;
        nodes = contest.instance().nodes();
        visits = new int[nodes.size()];
        served = new long[nodes.size()];
    }

    static Score of(Contest contest, String solution) throws Infeasible {
        return new Recheck(contest).all(solution);
    }

    private Score all(String solution) throws Infeasible {
        int routes = 0;
        double distance = 0;
        for (Matcher route = ROUTE.matcher(solution); route.find(); ) {
            if (!route.group(1).isBlank()) {
                routes++;
                distance += route(route.group(1));
            }
        }
        for (int i = 1; i < nodes.size(); i++) {
            require(
                    visits[i] == 1 || (contest.split() && visits[i] > 1),
                    "customer " + i + " is visited " + visits[i] + " times");
            require(
                    served[i] == nodes.get(i).demand(),
                    "customer " + i + " gets " + served[i] + " of "
                            + nodes.get(i).demand());
        }
        int fleet = contest.instance().vehicles();
        require(fleet == 0 || contest.split() || routes <= fleet, routes + " routes for " + fleet + " vehicles");
        return new Score(routes, distance);
    }

    private double route(String text) throws Infeasible {
        double time = nodes.get(0).earliest();
        double distance = 0;
        long load = 0;
        int here = 0;
        Set<Integer> onBoard = new HashSet<>();
        for (Matcher visit = VISIT.matcher(text); visit.find(); ) {
            int next = Integer.parseInt(visit.group(1));
            require(next >= 1 && next < nodes.size(), next + " is not a customer");
            Instance.Node node = nodes.get(next);
            distance += contest.distance(here, next);
            time = Math.max(time + contest.distance(here, next), node.earliest());
            require(time <= node.latest() + TOLERANCE, "customer " + next + " is reached late");
            if (node.partner() != 0) {
                require(
                        node.pickup() ? onBoard.add(next) : onBoard.remove(node.partner()),
                        next + " does not follow its pickup");
            }
            long amount = visit.group(2) == null ? node.demand() : Long.parseLong(visit.group(2));
            load += amount;
            require(load <= contest.instance().capacity(), "capacity is exceeded at customer " + next);
            visits[next]++;
            served[next] += amount;
            time += node.service();
            here = next;
        }
        require(
                time + contest.distance(here, 0) <= contest.horizon() + TOLERANCE,
                "the route of customer " + here + " is back late");
        return distance + contest.distance(here, 0);
    }

    private static void require(boolean holds, String otherwise) throws Infeasible {
        if (!holds) {
            throw new Infeasible(otherwise);
        }
    }
}
