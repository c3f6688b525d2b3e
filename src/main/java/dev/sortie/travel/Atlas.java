package dev.sortie.travel;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One operation's source of travel times. It lives as long as the operation, keeps what is costly to compute, and hands
 * out snapshots. Safe for many threads.
 */
public final class Atlas {
    /** The road times that one operation has asked for so far. */
    public interface RoadTimes {
        /** {@code vehicle} is {@code car}, {@code truck}, {@code bike} or {@code foot}. */
        Ways ways(String vehicle, DayCurve day, List<TravelChange> changes);

        /** As above, for a vehicle of a given size and choice of roads. The default ignores both. */
        default Ways ways(Profile.Roads profile, DayCurve day, List<TravelChange> changes) {
            return ways(profile.roads(), day, changes);
        }

        /**
         * Returns null once {@link #ways} can answer for a profile without a wait. Until then it returns a line to travel by,
         * and the {@link #version} rises when that ends.
         */
        default Profile.@Nullable Line standIn(Profile.Roads profile) {
            return null;
        }

        /** Rises whenever exact times have replaced estimates. */
        long version();
    }

    private record Day(List<Profile.SpeedFactor> factors, ZoneId zone) {}

    private final @Nullable RoadTimes roads;
    private Map<Day, DayCurve> curves = Map.of();

    public Atlas(@Nullable RoadTimes roads) {
        this.roads = roads;
    }

    /** Returns an atlas for line and matrix profiles, which refuses a profile on roads. */
    public static Atlas withoutMap() {
        return new Atlas(null);
    }

    /**
     * Travel as it now stands. Cheap, but keep the result until the operation, the changes or {@link #version} change.
     *
     * @throws InvalidInput if a profile needs a map and none is loaded
     */
    public synchronized Travel travel(Operation operation, Collection<TravelChange> changes) {
        List<TravelChange> all = List.copyOf(changes);
        Zones zones = new Zones(all);
        Map<Day, DayCurve> used = new HashMap<>();
        Map<String, Ways> byProfile = new HashMap<>();
        operation.profiles().forEach((name, profile) -> {
            DayCurve day = used.computeIfAbsent(new Day(profile.speedFactors(), operation.timeZone()), this::curve);
            byProfile.put(name, ways(name, profile.basis(), day, zones, all));
        });
        curves = used;
        return name -> {
            Ways found = byProfile.get(name);
            if (found == null) {
                throw new InvalidInput(
                        InvalidInput.Kind.UNKNOWN_PROFILE,
                        "profile",
                        name,
                        "the operation has no such profile",
                        "Add it to the operation first.");
            }
            return found;
        };
    }

    /** Rises whenever exact road times have replaced estimates: take a new snapshot then, and re-time the plan. */
    public long version() {
        return roads == null ? 0 : roads.version();
    }

    private DayCurve curve(Day day) {
        DayCurve known = curves.get(day);
        return known != null ? known : new DayCurve(day.factors(), day.zone());
    }

    private Ways ways(String name, Profile.Basis basis, DayCurve day, Zones zones, List<TravelChange> changes) {
        if (basis instanceof Profile.Line line) {
            return new LineWays(line, day, zones);
        }
        if (basis instanceof Profile.Matrix matrix) {
            return new MatrixWays(matrix, day, zones);
        }
        Profile.Roads profile = (Profile.Roads) basis;
        if (roads == null) {
            throw new InvalidInput(
                    "profiles." + name + ".roads",
                    profile.roads(),
                    "no map is loaded",
                    "Start Sortie with --map FILE.osm.pbf, or give the profile a speedKph or a matrix.");
        }
        Profile.Line standIn = roads.standIn(profile);
        return standIn == null ? roads.ways(profile, day, changes) : new LineWays(standIn, day, new Zones(List.of()));
    }
}
