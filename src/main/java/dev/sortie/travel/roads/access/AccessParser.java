package dev.sortie.travel.roads.access;

import com.graphhopper.reader.ReaderElement;
import com.graphhopper.reader.ReaderNode;
import com.graphhopper.reader.ReaderWay;
import com.graphhopper.routing.ev.EdgeIntAccess;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.ev.Roundabout;
import com.graphhopper.routing.ev.VehicleAccess;
import com.graphhopper.routing.util.parsers.AbstractAccessParser;
import com.graphhopper.routing.util.parsers.BikeAccessParser;
import com.graphhopper.routing.util.parsers.CarAccessParser;
import com.graphhopper.routing.util.parsers.FootAccessParser;
import com.graphhopper.routing.util.parsers.TagParser;
import com.graphhopper.storage.IntsRef;
import com.graphhopper.util.PMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Stores whether one kind of vehicle can use an edge, and its {@link Permission} there. GraphHopper's own parser decides
 * the first. It would close private roads, delivery roads and rough tracks for good, so it is shown the tags without
 * those restrictions, and {@link RoadRules} applies them for each profile.
 */
@SuppressWarnings("EnumOrdinal") // The graph stores a permission as its place in the order from open to closed.
final class AccessParser implements TagParser {
    /** A sign for cars binds trucks too, unless {@code hgv} says otherwise. */
    private static final List<String> TRUCK_KEYS = List.of("hgv", "motorcar", "motor_vehicle", "vehicle", "access");

    private final AbstractAccessParser parser;
    private final IntEncodedValue permission;
    private final boolean motor;

    AccessParser(String vehicle, EncodedValueLookup values) {
        PMap defaults = new PMap();
        parser = switch (vehicle) {
            case "bike" -> new BikeAccessParser(values, defaults);
            case "foot" -> new FootAccessParser(values, defaults);
            case "car" -> new CarAccessParser(values, defaults);
            default ->
                new CarAccessParser(
                        values.getBooleanEncodedValue(VehicleAccess.key(vehicle)),
                        values.getBooleanEncodedValue(Roundabout.KEY),
                        defaults,
                        TRUCK_KEYS);
        };
        permission = values.getIntEncodedValue(vehicle + RoadTags.PERMISSION);
        motor = parser instanceof CarAccessParser;
    }

    @Override
    public void handleWayTags(int edge, EdgeIntAccess edges, ReaderWay way, IntsRef relations) {
        ReaderNode barrier = RoadTags.barrier(way);
        Permission onWay = Permission.of(way, parser.getRestrictionKeys(), motor);
        Permission atBarrier =
                barrier == null ? Permission.PUBLIC : Permission.of(barrier, parser.getRestrictionKeys(), motor);
        ReaderWay shown = way;
        if (onWay != Permission.PUBLIC || atBarrier != Permission.PUBLIC || (motor && way.hasTag("tracktype"))) {
            shown = new ReaderWay(way.getId());
            shown.setTags(onWay == Permission.PUBLIC ? way.getTags() : opened(way));
            if (motor) {
                shown.removeTag("tracktype");
            }
            if (barrier != null && atBarrier != Permission.PUBLIC) {
                shown.setTag("node_tags", List.of(opened(barrier), opened(barrier)));
            }
        }
        parser.handleWayTags(edge, edges, shown, relations);
        permission.setInt(
                false, edge, edges, Collections.max(List.of(onWay, atBarrier)).ordinal());
    }

    /** The tags without the restriction. One that names the vehicle lets it onto a pedestrian street or past a bollard. */
    private Map<String, Object> opened(ReaderElement element) {
        List<String> keys = parser.getRestrictionKeys();
        String key = keys.get(element.getFirstIndex(keys));
        Map<String, Object> tags = new HashMap<>(element.getTags());
        tags.remove(key);
        if (!key.equals("access") || element.hasTag(key, "destination", "delivery")) {
            tags.put(key, "yes");
        }
        return tags;
    }
}
