package dev.sortie.api;

import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.imports.LiveData;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.checks.CapacityUnits;
import dev.sortie.stream.OperationView;
import dev.sortie.travel.OperatingArea;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells an import what an operation holds, and where addresses lie on the map. */
final class OperationData implements LiveData {
    private static final Set<RequestState.Status> ANY = Set.of(RequestState.Status.values());
    private static final Set<RequestState.Status> OPEN =
            Set.of(RequestState.Status.UNASSIGNED, RequestState.Status.PLANNED, RequestState.Status.IN_PROGRESS);

    private final OperationView view;
    private final TableContext context;
    private final OperatingArea area;
    private final AddressLookup addresses;

    OperationData(OperationView view, AddressLookup addresses) {
        this.addresses = addresses;
        this.view = view;
        Operation operation = view.operation();
        List<Vehicle> vehicles =
                view.vehicles().stream().map(VehicleState::vehicle).toList();
        List<Request> open = view.requests(OPEN, null, CapacityUnits.SAMPLED_REQUESTS).stream()
                .map(RequestState::request)
                .toList();
        context = new TableContext(operation, view.now(), vehicles, CapacityUnits.ofGoods(operation, open));
        area = new OperatingArea(operation, vehicles);
    }

    TableContext context() {
        return context;
    }

    @Override
    public @Nullable RequestState request(String id) {
        return view.request(id).orElse(null);
    }

    @Override
    public @Nullable RequestState requestAfter(String id) {
        return view.requests(ANY, id, 1).stream().findFirst().orElse(null);
    }

    @Override
    public @Nullable String doubt(Location location) {
        return area.warning(location);
    }

    @Override
    public @Nullable AddressMatch find(String address) {
        return addresses.find(address, context.anyLocation() instanceof Location.Geo near ? near : null);
    }
}
