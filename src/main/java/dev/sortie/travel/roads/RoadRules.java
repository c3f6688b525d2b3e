package dev.sortie.travel.roads;

import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.DecimalEncodedValue;
import com.graphhopper.routing.ev.EncodedValueLookup;
import com.graphhopper.routing.ev.EnumEncodedValue;
import com.graphhopper.routing.ev.Hgv;
import com.graphhopper.routing.ev.IntEncodedValue;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import java.util.List;
import java.util.function.Predicate;

/** Which roads a kind of vehicle may use, and how fast. The weight of an edge is its seconds. */
final class RoadRules implements Weighting {
    static final List<String> VEHICLES = List.of("car", "truck", "bike", "foot");

    static final String ENCODED_VALUES = "car_access,car_average_speed,bike_access,bike_average_speed,foot_access,"
            + "foot_average_speed,hgv,max_width,max_height,max_weight,hike_rating,mtb_rating,road_class";

    private final BooleanEncodedValue access;
    private final DecimalEncodedValue kph;
    private final Predicate<EdgeIteratorState> fits;
    private final double speedShare;
    private final double topKph;

    RoadRules(String vehicle, EncodedValueLookup values) {
        boolean truck = vehicle.equals("truck");
        String tags = truck ? "car" : vehicle;
        access = values.getBooleanEncodedValue(tags + "_access");
        kph = values.getDecimalEncodedValue(tags + "_average_speed");
        speedShare = truck ? 0.9 : 1;
        topKph = truck ? 90 : 140;
        EnumEncodedValue<Hgv> hgv = values.getEnumEncodedValue("hgv", Hgv.class);
        DecimalEncodedValue width = values.getDecimalEncodedValue("max_width");
        DecimalEncodedValue height = values.getDecimalEncodedValue("max_height");
        DecimalEncodedValue tonnes = values.getDecimalEncodedValue("max_weight");
        IntEncodedValue hike = values.getIntEncodedValue("hike_rating");
        IntEncodedValue mountainBike = values.getIntEncodedValue("mtb_rating");
        fits = switch (vehicle) {
            case "truck" ->
                edge -> edge.get(hgv) != Hgv.NO
                        && edge.get(width) >= 2.5
                        && edge.get(height) >= 3.5
                        && edge.get(tonnes) >= 12;
            case "bike" -> edge -> edge.get(hike) <= 1 && edge.get(mountainBike) <= 2;
            case "foot" -> edge -> edge.get(hike) <= 3;
            default -> edge -> true;
        };
    }

    @Override
    public double calcEdgeWeight(EdgeIteratorState edge, boolean reverse) {
        double speed = Math.min(topKph, speedShare * (reverse ? edge.getReverse(kph) : edge.get(kph)));
        boolean open = (reverse ? edge.getReverse(access) : edge.get(access)) && speed > 0 && fits.test(edge);
        return open ? edge.getDistance() * 3.6 / speed : Double.POSITIVE_INFINITY;
    }

    @Override
    public long calcEdgeMillis(EdgeIteratorState edge, boolean reverse) {
        return Math.round(1000 * calcEdgeWeight(edge, reverse));
    }

    @Override
    public double calcMinWeightPerDistance() {
        return 3.6 / topKph;
    }

    @Override
    public double calcTurnWeight(int inEdge, int viaNode, int outEdge) {
        return 0;
    }

    @Override
    public long calcTurnMillis(int inEdge, int viaNode, int outEdge) {
        return 0;
    }

    @Override
    public boolean hasTurnCosts() {
        return false;
    }

    @Override
    public String getName() {
        return "fastest";
    }
}
