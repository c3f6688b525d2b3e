package dev.sortie.dispatch.records;

import static java.util.Map.entry;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.Adjustment;
import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Break;
import dev.sortie.model.Change;
import dev.sortie.model.Commodity;
import dev.sortie.model.Costs;
import dev.sortie.model.Depot;
import dev.sortie.model.Details;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Position;
import dev.sortie.model.Priority;
import dev.sortie.model.Profile;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Tracking;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.Window;
import dev.sortie.model.Work;
import java.util.Map;
import java.util.TreeMap;

/**
 * The names under which records appear in stored values and in fingerprints. A class may be renamed or moved, but its
 * tag never changes, because data on disk holds it.
 */
public final class Tags {
    private static final Map<Class<?>, String> TAGS = Map.ofEntries(
            // The dispatcher's own records.
            entry(Settings.class, "Settings"),
            entry(Counters.class, "Ledger"),
            entry(Stock.class, "Stock"),
            entry(FleetVehicle.class, "Crew"),
            entry(LiveRoute.class, "Itinerary"),
            entry(VehicleLocation.class, "Whereabouts"),
            entry(OpenRequest.class, "Order"),
            entry(ActiveTravelChange.class, "Hindrance"),
            entry(Observations.class, "Observations"),
            entry(RecentPickups.class, "Origins"),
            entry(HeldEvent.class, "Held"),
            entry(DepotPause.class, "DepotPause"),
            // The alternatives of the model's sealed interfaces.
            entry(Anchor.AtDepot.class, "AtDepot"),
            entry(Anchor.At.class, "At"),
            entry(Area.Circle.class, "Circle"),
            entry(Area.Polygon.class, "Polygon"),
            entry(Area.Link.class, "Link"),
            entry(Change.PutOperation.class, "PutOperation"),
            entry(Change.PutVehicle.class, "PutVehicle"),
            entry(Change.PutRequest.class, "PutRequest"),
            entry(Change.Cancel.class, "Cancel"),
            entry(Change.Fix.class, "Fix"),
            entry(Change.Reported.class, "Reported"),
            entry(Change.PutTravelChange.class, "PutTravelChange"),
            entry(Change.Adjust.class, "Adjust"),
            entry(Change.Lift.class, "Lift"),
            entry(Change.HandOff.class, "HandOff"),
            entry(Change.Retire.class, "Retire"),
            entry(Change.Close.class, "Close"),
            entry(Location.Geo.class, "Geo"),
            entry(Location.Planar.class, "Planar"),
            entry(Location.Indexed.class, "Indexed"),
            entry(Location.OfDepot.class, "OfDepot"),
            entry(Profile.Line.class, "Line"),
            entry(Profile.Matrix.class, "Matrix"),
            entry(Profile.Roads.class, "Roads"),
            entry(Work.Need.class, "Need"),
            entry(Work.Shipment.class, "Shipment"),
            // The other records that an event can hold. Only fingerprints name these.
            entry(Adjustment.class, "Adjustment"),
            entry(Break.class, "Break"),
            entry(Commodity.class, "Commodity"),
            entry(Costs.class, "Costs"),
            entry(Depot.class, "Depot"),
            entry(Details.class, "Details"),
            entry(Details.Contact.class, "Contact"),
            entry(Operation.class, "Operation"),
            entry(Operation.Clock.class, "Clock"),
            entry(Position.class, "Position"),
            entry(Priority.class, "Priority"),
            entry(Profile.class, "Profile"),
            entry(Profile.SpeedFactor.class, "SpeedFactor"),
            entry(Report.class, "Report"),
            entry(Request.class, "Request"),
            entry(Site.class, "Site"),
            entry(Tracking.class, "Tracking"),
            entry(TravelChange.class, "TravelChange"),
            entry(Vehicle.class, "Vehicle"),
            entry(Vehicle.Transfers.class, "Transfers"),
            entry(Window.class, "Window"));

    private Tags() {}

    public static String of(Class<?> type) {
        String tag = TAGS.get(type);
        if (tag == null) {
            throw new IllegalArgumentException(type.getName() + " has no tag. Add one to " + Tags.class.getName());
        }
        return tag;
    }

    /** The records that may stand where an interface is declared, by tag. The map is empty for any other type. */
    public static Map<String, Class<?>> alternatives(Class<?> declared) {
        Map<String, Class<?>> found = new TreeMap<>();
        if (declared == Stored.class || (declared.isInterface() && declared.isSealed())) {
            TAGS.forEach((type, tag) -> {
                if (declared.isAssignableFrom(type)) {
                    found.put(tag, type);
                }
            });
        }
        return found;
    }
}
