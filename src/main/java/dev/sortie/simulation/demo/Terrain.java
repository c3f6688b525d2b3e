package dev.sortie.simulation.demo;

import dev.sortie.model.Location;
import dev.sortie.model.Profile;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.roads.RoadMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Where a generated operation takes place: on a loaded map's roads, or on open ground. */
public final class Terrain {
    /** Flat and inland, so that the demo stands on land if the console has map tiles. */
    private static final Location.Geo OPEN_GROUND = new Location.Geo(39.2, -3.3);

    private static final int PLACES = 400;
    private static final int SETTLEMENTS = 14;
    private static final double DETOUR = 1.2;

    private final @Nullable RoadMap map;

    /** Without a map, vehicles drive in straight lines. */
    public Terrain(@Nullable RoadMap map) {
        this.map = map;
    }

    /** Roads of this kind if there is a map, else a line at this speed. */
    Profile profile(String roads, double speedKph) {
        return new Profile(map == null ? new Profile.Line(speedKph, DETOUR) : new Profile.Roads(roads), List.of());
    }

    /** Places across a region: the whole map, or settlements over some 55 by 30 km. */
    List<Location> region(Random random) {
        if (map != null) {
            return map.randomPlaces("truck", PLACES, random);
        }
        List<Location> places = new ArrayList<>();
        for (int i = 0; i < PLACES; i++) {
            // A sunflower spiral spreads the settlements evenly.
            int settlement = i % SETTLEMENTS;
            double reach = Math.sqrt((settlement + 0.5) / SETTLEMENTS);
            double angle = settlement * 2.4;
            places.add(offset(
                    24_000 * reach * Math.cos(angle) + random.nextGaussian(0, 2400),
                    12_000 * reach * Math.sin(angle) + random.nextGaussian(0, 1800)));
        }
        return places;
    }

    /** Places in one town, from its center outwards. The inner half is within walking distance. */
    List<Location> town(Random random) {
        if (map != null) {
            List<Location> all = map.randomPlaces("car", 4 * PLACES, random);
            Location center = Collections.max(
                    all.subList(0, 100),
                    Comparator.comparingLong(place -> all.stream()
                            .filter(other -> Geometry.meters(place, other) < 1000)
                            .count()));
            return outwards(center, all).subList(0, PLACES / 2);
        }
        List<Location> places = new ArrayList<>();
        for (int i = 0; i < PLACES / 2; i++) {
            places.add(offset(random.nextGaussian(0, 900), random.nextGaussian(0, 500)));
        }
        return outwards(OPEN_GROUND, places);
    }

    static List<Location> outwards(Location center, List<Location> places) {
        return places.stream()
                .sorted(Comparator.comparingDouble(place -> Geometry.meters(center, place)))
                .toList();
    }

    private static Location offset(double eastMeters, double northMeters) {
        double lat = OPEN_GROUND.lat() + northMeters / Geometry.METERS_PER_DEGREE;
        double lon = OPEN_GROUND.lon() + eastMeters / Geometry.METERS_PER_DEGREE / Math.cos(Math.toRadians(lat));
        return new Location.Geo(Math.rint(lat * 1e5) / 1e5, Math.rint(lon * 1e5) / 1e5);
    }
}
