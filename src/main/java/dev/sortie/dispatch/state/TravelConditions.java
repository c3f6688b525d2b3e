package dev.sortie.dispatch.state;

import dev.sortie.dispatch.records.ActiveTravelChange;
import dev.sortie.dispatch.tracking.Pace;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.Travel;
import dev.sortie.travel.Ways;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How travel stands now: the operation's profiles under its travel changes, and slowed copies for slow vehicles. */
public final class TravelConditions {
    /** A vehicle's profile at a pace below 1. */
    private record Paced(String profile, double pace) {
        String name() {
            return profile + " at pace " + pace;
        }
    }

    private record View(Operation operation, Travel travel) {}

    private final DispatchState state;
    private final Atlas atlas;
    private final Set<Paced> paces = new LinkedHashSet<>();
    private long atlasVersion;
    private @Nullable View view;

    TravelConditions(DispatchState state, Atlas atlas) {
        this.state = state;
        this.atlas = atlas;
        atlasVersion = atlas.version();
    }

    public Atlas atlas() {
        return atlas;
    }

    void forget() {
        view = null;
        paces.clear();
    }

    /** Whether exact road times have replaced estimates since this was last asked. */
    public boolean refreshed() {
        long version = atlas.version();
        if (version == atlasVersion) {
            return false;
        }
        atlasVersion = version;
        view = null;
        return true;
    }

    /** The profile that times a vehicle. Ask before {@link #operation} and {@link #travel}, which must have it. */
    public String profileOf(String vehicle) {
        Paced paced = new Paced(
                state.vehicle(vehicle).vehicle().profile(),
                state.location(vehicle).track().pace().factor());
        if (paced.pace() == 1) {
            return paced.profile();
        }
        if (paces.add(paced)) {
            view = null;
        }
        return paced.name();
    }

    public Ways ways(String vehicle) {
        String profile = profileOf(vehicle);
        return travel().ways(profile);
    }

    public Operation operation() {
        return view().operation();
    }

    public Travel travel() {
        return view().travel();
    }

    public List<TravelChange> changes() {
        return state.travelChanges.values().stream()
                .map(ActiveTravelChange::change)
                .toList();
    }

    private View view() {
        if (view == null) {
            Operation put = state.operation();
            Map<String, Profile> profiles = new LinkedHashMap<>(put.profiles());
            paces.forEach(paced -> profiles.put(paced.name(), Pace.slowed(put.profile(paced.profile()), paced.pace())));
            Operation operation = put.withProfiles(profiles);
            view = new View(operation, atlas.travel(operation, changes()));
        }
        return view;
    }
}
