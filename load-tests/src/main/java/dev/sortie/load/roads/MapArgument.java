package dev.sortie.load.roads;

import dev.sortie.travel.osm.MapCache;
import dev.sortie.travel.roads.RoadMap;
import java.nio.file.Path;

/** The map that a trial is given as its first argument. */
final class MapArgument {
    private MapArgument() {}

    static RoadMap open(String[] args) {
        return RoadMap.open(cache(args));
    }

    static MapCache cache(String[] args) {
        if (args.length == 0) {
            System.err.println("Give an OpenStreetMap extract, such as andorra.osm.pbf.");
            System.exit(2);
        }
        return new MapCache(Path.of(args[0]), cache(), System.err::println);
    }

    static Path cache() {
        return Path.of(System.getProperty("sortie.root", "."), "load-tests", "target");
    }
}
