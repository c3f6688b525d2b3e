package dev.sortie.unruly;

import dev.sortie.model.Depot;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Copies of the model's records with one thing changed. */
final class Edits {
    private Edits() {}

    static Request priority(Request r, String priority) {
        return new Request(r.id(), r.work(), priority, r.skills(), r.carrierPrice(), r.pinnedTo(), r.details());
    }

    static Request skills(Request r, Set<String> skills) {
        return new Request(r.id(), r.work(), r.priority(), skills, r.carrierPrice(), r.pinnedTo(), r.details());
    }

    static Request carrier(Request r, Double price) {
        return new Request(r.id(), r.work(), r.priority(), r.skills(), price, r.pinnedTo(), r.details());
    }

    static Request pin(Request r, String vehicle) {
        return new Request(r.id(), r.work(), r.priority(), r.skills(), r.carrierPrice(), vehicle, r.details());
    }

    /** Changes a need, and leaves a shipment as it is. */
    static Request need(Request request, UnaryOperator<Work.Need> edit) {
        return request.work() instanceof Work.Need need ? request.withWork(edit.apply(need)) : request;
    }

    /** Changes a need's site or a shipment's drop-off. */
    static Request destination(Request request, UnaryOperator<Site> edit) {
        return request.work() instanceof Work.Shipment s
                ? request.withWork(new Work.Shipment(s.size(), s.pickup(), edit.apply(s.dropoff())))
                : need(request, n -> new Work.Need(edit.apply(n.site()), n.deliver(), n.collect(), n.splittable()));
    }

    static Request sites(Request request, UnaryOperator<Site> edit) {
        return request.work() instanceof Work.Shipment s
                ? request.withWork(new Work.Shipment(s.size(), edit.apply(s.pickup()), edit.apply(s.dropoff())))
                : destination(request, edit);
    }

    static Site windows(Site site, List<Window> windows) {
        return new Site(site.location(), windows, site.deadline(), site.serviceSeconds(), site.parkingSeconds());
    }

    static Site deadline(Site site, Instant deadline) {
        return new Site(site.location(), site.windows(), deadline, site.serviceSeconds(), site.parkingSeconds());
    }

    static Depot windows(Depot depot, List<Window> windows) {
        return new Depot(depot.id(), depot.location(), depot.stock(), windows, depot.serviceSeconds());
    }

    static Depot stock(Depot depot, Map<String, Long> stock) {
        return new Depot(depot.id(), depot.location(), stock, depot.windows(), depot.serviceSeconds());
    }

    static Operation depots(Operation operation, UnaryOperator<Depot> edit) {
        return operation.withDepots(operation.depots().stream().map(edit).toList());
    }

    static Operation depot(Operation operation, String id, UnaryOperator<Depot> edit) {
        return depots(operation, depot -> depot.id().equals(id) ? edit.apply(depot) : depot);
    }
}
