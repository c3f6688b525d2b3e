package dev.sortie.cli;

import dev.sortie.travel.Atlas;
import dev.sortie.travel.roads.RoadMap;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The map flags of the commands that plan without the service. */
final class MapOptions {
    @Option(
            names = "--map",
            paramLabel = "FILE",
            defaultValue = "${env:SORTIE_MAP}",
            description = "An OpenStreetMap extract (.osm.pbf), for profiles that drive on roads.")
    private @Nullable Path map;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:SORTIE_DATA:-sortie-data}",
            description = "The folder that keeps the imported map (default: sortie-data).")
    private Path data = Path.of("sortie-data");

    private @Nullable RoadMap loaded;

    /** A new source of exact travel times. The first call loads the map, if there is one. */
    Atlas atlas(PrintWriter progress) {
        if (loaded == null && map != null) {
            loaded = RoadMap.open(map, data, line -> {
                progress.println(line);
                progress.flush();
            });
        }
        return loaded == null ? Atlas.withoutMap() : loaded.exactAtlas();
    }
}
