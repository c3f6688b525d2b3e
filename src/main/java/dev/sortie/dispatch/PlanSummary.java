package dev.sortie.dispatch;

import dev.sortie.model.Cost;
import dev.sortie.model.Plan;
import dev.sortie.model.RequestState;
import dev.sortie.model.Route;
import dev.sortie.model.Unassigned;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What a plan holds besides its routes and the states of its requests. */
public record PlanSummary(String operation, long version, Cost cost) {

    /** Puts the whole plan together, from every vehicle's route and every unfinished request. */
    public Plan toPlan(List<Route> routes, Collection<RequestState> requests) {
        List<Plan.Outsourced> outsourced = new ArrayList<>();
        List<Unassigned> unassigned = new ArrayList<>();
        for (RequestState state : requests) {
            Double price = state.request().carrierPrice();
            Unassigned left = state.unassigned();
            if (state.status() == RequestState.Status.OUTSOURCED && !state.handedOff() && price != null) {
                outsourced.add(new Plan.Outsourced(state.request().id(), price));
            } else if (left != null) {
                unassigned.add(left);
            }
        }
        return new Plan(operation, version, routes, outsourced, unassigned, cost);
    }
}
