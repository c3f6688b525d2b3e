package dev.sortie.formats.classic;

import dev.sortie.formats.DecodedText;
import dev.sortie.formats.Value;
import dev.sortie.model.Cost;
import dev.sortie.model.Details;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Plan;
import dev.sortie.model.Route;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Routes in CVRPLIB's form: {@code Route #1: 5 3 7}, without the depot. A visit that brings only part of a customer's
 * demand shows the amount, as in {@code 5(20)}.
 */
public record ClassicSolution(Instance instance, List<List<Visit>> routes) {
    public record Visit(int customer, long amount) {}

    /** The routes of a plan for {@link ClassicScenario}'s statement of this instance. */
    public static ClassicSolution of(Instance instance, Plan plan) {
        List<List<Visit>> routes = new ArrayList<>();
        for (Route route : plan.routes()) {
            List<Visit> visits = new ArrayList<>();
            for (Stop stop : route.stops()) {
                if (stop.request() != null) {
                    int number = Integer.parseInt(stop.request());
                    int customer = stop.type() == StopType.DROPOFF
                            ? instance.nodes().get(number).partner()
                            : number;
                    long whole = instance.nodes().get(customer).demand();
                    visits.add(new Visit(customer, stop.unloaded().getOrDefault(ClassicScenario.GOODS, whole)));
                }
            }
            if (!visits.isEmpty()) {
                routes.add(visits);
            }
        }
        return new ClassicSolution(instance, routes);
    }

    /** Reads the {@code Route} lines of a file and passes over the rest. */
    public static ClassicSolution read(Instance instance, byte[] file) {
        Pattern route = Pattern.compile("(?i)Route ?#? ?\\d+ ?:(.*)");
        List<List<Visit>> routes = new ArrayList<>();
        for (Line line : Line.split(DecodedText.of(file, null).text())) {
            Matcher matched = route.matcher(String.join(" ", line.words()));
            if (matched.matches() && !matched.group(1).isBlank()) {
                routes.add(Stream.of(matched.group(1).strip().split(" "))
                        .map(word -> visit(instance, line, word))
                        .toList());
            }
        }
        if (routes.isEmpty()) {
            throw new InvalidInput(
                    "", null, "the file holds no routes", "Give a plan, or lines like \"Route #1: 5 3 7\".");
        }
        return new ClassicSolution(instance, routes);
    }

    private static Visit visit(Instance instance, Line line, String word) {
        int bracket = word.indexOf('(');
        int customer = word.matches("\\d{1,9}(\\(\\d{1,10}\\))?")
                ? Integer.parseInt(bracket < 0 ? word : word.substring(0, bracket))
                : 0;
        if (customer < 1 || customer >= instance.nodes().size()) {
            throw line.refuse(
                    "\"" + Value.shorten(word) + "\" is not a customer",
                    "Give numbers from 1 to " + (instance.nodes().size() - 1) + ", and leave the depot out.");
        }
        return new Visit(
                customer,
                bracket < 0
                        ? instance.nodes().get(customer).demand()
                        : Long.parseLong(word.substring(bracket + 1, word.length() - 1)));
    }

    public double distance(Rounding rounding) {
        double distance = 0;
        for (List<Visit> route : routes) {
            int here = 0;
            for (Visit visit : route) {
                distance += instance.distance(here, visit.customer(), rounding);
                here = visit.customer();
            }
            distance += instance.distance(here, 0, rounding);
        }
        return distance;
    }

    /** The {@code Route} lines, then {@code Cost} with the distance to two decimals. */
    public String text(Rounding rounding) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < routes.size(); i++) {
            text.append("Route #").append(i + 1).append(':');
            for (Visit visit : routes.get(i)) {
                text.append(' ').append(visit.customer());
                if (visit.amount() != instance.nodes().get(visit.customer()).demand()) {
                    text.append('(').append(visit.amount()).append(')');
                }
            }
            text.append('\n');
        }
        BigDecimal cost = BigDecimal.valueOf(distance(rounding)).setScale(2, RoundingMode.HALF_UP);
        return text.append("Cost ")
                .append(cost.stripTrailingZeros().toPlainString())
                .append('\n')
                .toString();
    }

    /** These routes as a plan to start a search from. Only its order and its amounts mean anything. */
    public Plan toPlan() {
        List<Route> planned = new ArrayList<>();
        for (List<Visit> route : routes) {
            List<Stop> stops = new ArrayList<>();
            long load = 0;
            for (Visit visit : route) {
                Instance.Node node = instance.nodes().get(visit.customer());
                StopType type =
                        node.partner() == 0 ? StopType.VISIT : node.pickup() ? StopType.PICKUP : StopType.DROPOFF;
                long amount = type == StopType.VISIT ? visit.amount() : 0;
                load += amount;
                stops.add(stop(
                        type, String.valueOf(type == StopType.DROPOFF ? node.partner() : visit.customer()), amount));
            }
            if (load > 0) {
                stops.add(0, stop(StopType.LOAD, ClassicScenario.DEPOT, load));
            }
            planned.add(new Route(String.valueOf(planned.size() + 1), 0, ClassicScenario.ORIGIN, stops));
        }
        return new Plan(instance.name(), 0, planned, List.of(), List.of(), Cost.ZERO);
    }

    private static Stop stop(StopType type, String subject, long amount) {
        boolean loads = type == StopType.LOAD;
        Map<String, Long> goods = amount == 0 ? Map.of() : Map.of(ClassicScenario.GOODS, amount);
        Instant untimed = ClassicScenario.ORIGIN;
        return new Stop(
                subject,
                type,
                loads ? null : subject,
                loads ? subject : null,
                new Location.Planar(0, 0),
                untimed,
                untimed,
                untimed,
                loads ? Map.of() : goods,
                loads ? goods : Map.of(),
                0,
                false,
                false,
                null,
                Details.NONE);
    }
}
