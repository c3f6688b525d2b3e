package dev.sortie.dispatch.progress;

import dev.sortie.dispatch.records.DepotPause;
import dev.sortie.dispatch.records.FleetVehicle;
import dev.sortie.dispatch.records.OpenRequest;
import dev.sortie.dispatch.records.Stock;
import dev.sortie.dispatch.records.Times;
import dev.sortie.dispatch.state.DispatchState;
import dev.sortie.model.Depot;
import dev.sortie.model.Seconds;
import dev.sortie.model.Site;
import dev.sortie.model.Stop;
import dev.sortie.model.StopType;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import dev.sortie.solver.Task;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where and when the stops of the plan are served, as things now stand. */
public final class Sites {

    private final DispatchState state;
    private final VehicleDepots vehicleDepots;

    public Sites(DispatchState state) {
        this.state = state;
        vehicleDepots = new VehicleDepots(state);
    }

    /** The site of a stop; null if its request or depot is gone. */
    public @Nullable Site of(String vehicle, Stop stop) {
        if (stop.request() != null) {
            OpenRequest openRequest = state.requests.get(stop.request());
            if (openRequest == null) {
                return null;
            }
            Work work = stop.type() == StopType.DROPOFF ? openRequest.request().work() : work(openRequest);
            Site site = Task.of(stop.type(), openRequest.id()).siteIn(work);
            return site == null ? null : afterPause(site, openRequest);
        }
        if (stop.depot() != null) {
            Depot depot = depot(stop.depot());
            return depot == null ? null : new Site(depot.location(), depot.windows(), null, depot.serviceSeconds(), 0);
        }
        if (stop.type() == StopType.BREAK) {
            FleetVehicle fleetVehicle = state.vehicle(vehicle);
            return fleetVehicle.duty().owed(fleetVehicle.vehicle()).stream()
                    .findFirst()
                    .map(rest ->
                            new Site(stop.location(), List.of(new Window(rest.from(), null)), null, rest.seconds(), 0))
                    .orElse(null);
        }
        return Site.at(stop.location());
    }

    /**
     * A request's work. A shipment in a vehicle that is out of service or off duty is picked up there, and since it is still a
     * commitment, the closing of its windows becomes a deadline.
     */
    public Work work(OpenRequest openRequest) {
        FleetVehicle holder = strandedIn(openRequest);
        if (holder == null || !(openRequest.request().work() instanceof Work.Shipment shipment)) {
            return openRequest.request().work();
        }
        Site fetch = new Site(
                state.location(holder.id()).place(),
                List.of(),
                null,
                shipment.pickup().serviceSeconds(),
                0);
        Site drop = shipment.dropoff();
        double closing = Times.closing(drop.windows());
        if (Double.isInfinite(closing)) {
            return new Work.Shipment(shipment.size(), fetch, drop);
        }
        List<Window> windows = drop.windows().stream()
                .map(window -> window.closes() == closing ? new Window(window.from(), null) : window)
                .toList();
        Instant deadline = Times.earlier(Seconds.toInstant(closing), drop.deadline());
        return new Work.Shipment(
                shipment.size(),
                fetch,
                new Site(drop.location(), windows, deadline, drop.serviceSeconds(), drop.parkingSeconds()));
    }

    /** The vehicle that holds a shipment, if it is out of service or off duty. */
    public @Nullable FleetVehicle strandedIn(OpenRequest openRequest) {
        FleetVehicle holder = openRequest.served().carrier() == null
                ? null
                : state.vehicles.get(openRequest.served().carrier());
        return holder == null || !vehicleDepots.stopped(holder) ? null : holder;
    }

    /** A site without the time straight after a failed attempt, unless that is all the time that it has left. */
    public static Site afterPause(Site site, OpenRequest openRequest) {
        Instant retry = openRequest.served().retryAt();
        if (retry == null) {
            return site;
        }
        List<Window> left = (site.windows().isEmpty() ? List.of(Window.ALWAYS) : site.windows())
                .stream()
                        .filter(window -> window.closes() > Seconds.of(retry))
                        .map(window -> new Window(Times.later(retry, window.from()), window.to()))
                        .toList();
        return left.isEmpty()
                ? site
                : new Site(site.location(), left, site.deadline(), site.serviceSeconds(), site.parkingSeconds());
    }

    /** A depot as it now is, with the stock that a plan may use. It may be a vehicle, as long as that stands still. */
    public @Nullable Depot depot(String id) {
        for (Depot depot : state.operation().depots()) {
            if (depot.id().equals(id)) {
                Stock stock = state.stocks.get(id);
                DepotPause pause = state.depotPauses.get(id);
                return new Depot(
                        id,
                        depot.location(),
                        stock == null ? null : stock.available(),
                        pause == null ? depot.windows() : pause.cutFrom(depot.windows()),
                        depot.serviceSeconds());
            }
        }
        FleetVehicle source = vehicleDepots.behind(id);
        return source == null || !vehicleDepots.standing(source) ? null : vehicleDepots.asDepot(source, source.load());
    }

    /** The vehicles that are out of service or off duty and hold goods, as depots. */
    public List<Depot> stranded() {
        return vehicleDepots.ofStopped();
    }
}
