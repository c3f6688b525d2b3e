package dev.sortie.cli;

import dev.sortie.travel.Atlas;
import dev.sortie.travel.roads.RoadMap;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --map} flag of the commands that run without the service. Closing it closes the map. */
final class MapOption implements AutoCloseable {
    @Option(names = "--map", paramLabel = "FILE", defaultValue = "${env:SORTIE_MAP}",
            description = "An OpenStreetMap extract (.osm.pbf), for profiles that drive on roads.")
    private @Nullable Path file;

    @Option(names = "--data", paramLabel = "DIR", defaultValue = "${env:SORTIE_DATA:-sortie-data}",
            description = "The folder in which the imported map is kept (default: sortie-data).")
    private Path data = Path.of("sortie-data");

    private @Nullable RoadMap map;

    /** An atlas with exact times. The first call opens the map, and says on {@code err} how an import is going. */
    Atlas atlas(PrintWriter err) {
        if (map == null && file != null) {
            map = RoadMap.open(file, data, line -> {
                err.println(line);
                err.flush();
            });
        }
        return map == null ? Atlas.withoutMap() : map.exactAtlas();
    }

    @Override
    public void close() {
        if (map != null) {
            map.close();
        }
    }
}
