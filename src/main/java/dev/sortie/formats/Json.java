package dev.sortie.formats;

import dev.sortie.model.Adjustment;
import dev.sortie.model.Cost;
import dev.sortie.model.Event;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Position;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.Scenario;
import dev.sortie.model.Stop;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Unassigned;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;

/** The contract's things as JSON. What a codec writes, it reads back equal. */
public final class Json {
    /** Reading also checks that the scenario's parts agree with each other. */
    public static final Codec<Scenario> SCENARIO = Codec.of(ScenarioJson::read, ScenarioJson::write);

    /** Reading also checks that the operation agrees with itself. */
    public static final Codec<Operation> OPERATION = Codec.of(OperationJson::read, OperationJson::write);

    public static final Codec<Vehicle> VEHICLE = Codec.of(VehicleJson::read, VehicleJson::write);
    public static final Codec<Request> REQUEST = Codec.of(RequestJson::read, RequestJson::write);
    public static final Codec<Location> LOCATION = Codec.of(PlaceJson::location, PlaceJson::write);
    public static final Codec<Event> EVENT = Codec.of(EventJson::read, EventJson::write);
    public static final Codec<Position> POSITION = Codec.of(FieldJson::position, FieldJson::write);
    public static final Codec<Report> REPORT = Codec.of(FieldJson::report, FieldJson::write);
    public static final Codec<Adjustment> ADJUSTMENT = Codec.of(FieldJson::adjustment, FieldJson::write);
    public static final Codec<TravelChange> TRAVEL_CHANGE = Codec.of(TravelChangeJson::read, TravelChangeJson::write);
    public static final Codec<Plan> PLAN = Codec.of(PlanJson::read, PlanJson::write);
    public static final Codec<Unassigned> UNASSIGNED = Codec.of(PlanJson::unassigned, PlanJson::write);
    public static final Codec<Cost> COST = Codec.of(PlanJson::cost, PlanJson::write);
    public static final Codec<Route> ROUTE = Codec.of(RouteJson::read, RouteJson::write);
    public static final Codec<Stop> STOP = Codec.of(RouteJson::stop, RouteJson::write);
    public static final Codec<Revision> REVISION = Codec.of(RouteJson::revision, RouteJson::write);
    public static final Codec<RequestState> REQUEST_STATE = Codec.of(StateJson::request, StateJson::write);
    public static final Codec<VehicleState> VEHICLE_STATE = Codec.of(StateJson::vehicle, StateJson::write);
    public static final Codec<FinishedStop> FINISHED_STOP = Codec.of(StateJson::finished, StateJson::write);

    private Json() {}
}
