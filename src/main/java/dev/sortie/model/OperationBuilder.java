package dev.sortie.model;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes an operation that differs from another in a few settings. */
public final class OperationBuilder {
    private final String id;
    private ZoneId timeZone;
    private Map<String, Profile> profiles;
    private Map<String, Commodity> commodities;
    private List<Depot> depots;
    private Map<String, Priority> priorities;
    private double makespanPerHour;
    private double changeCost;
    private Operation.@Nullable Clock clock;
    private double noticeSeconds;
    private boolean shareShortage;
    private Tracking tracking;
    private @Nullable Double holdSeconds;

    OperationBuilder(Operation operation) {
        id = operation.id();
        timeZone = operation.timeZone();
        profiles = operation.profiles();
        commodities = operation.commodities();
        depots = operation.depots();
        priorities = operation.priorities();
        makespanPerHour = operation.makespanPerHour();
        changeCost = operation.changeCost();
        clock = operation.clock();
        noticeSeconds = operation.noticeSeconds();
        shareShortage = operation.shareShortage();
        tracking = operation.tracking();
        holdSeconds = operation.holdSeconds();
    }

    public OperationBuilder timeZone(ZoneId value) {
        timeZone = value;
        return this;
    }

    public OperationBuilder profiles(Map<String, Profile> value) {
        profiles = value;
        return this;
    }

    public OperationBuilder commodities(Map<String, Commodity> value) {
        commodities = value;
        return this;
    }

    public OperationBuilder depots(List<Depot> value) {
        depots = value;
        return this;
    }

    public OperationBuilder priorities(Map<String, Priority> value) {
        priorities = value;
        return this;
    }

    public OperationBuilder makespanPerHour(double value) {
        makespanPerHour = value;
        return this;
    }

    public OperationBuilder changeCost(double value) {
        changeCost = value;
        return this;
    }

    public OperationBuilder clock(Operation.@Nullable Clock value) {
        clock = value;
        return this;
    }

    public OperationBuilder noticeSeconds(double value) {
        noticeSeconds = value;
        return this;
    }

    public OperationBuilder shareShortage(boolean value) {
        shareShortage = value;
        return this;
    }

    public OperationBuilder tracking(Tracking value) {
        tracking = value;
        return this;
    }

    public OperationBuilder holdSeconds(@Nullable Double value) {
        holdSeconds = value;
        return this;
    }

    public Operation build() {
        return new Operation(
                id,
                timeZone,
                profiles,
                commodities,
                depots,
                priorities,
                makespanPerHour,
                changeCost,
                clock,
                noticeSeconds,
                shareShortage,
                tracking,
                holdSeconds);
    }
}
