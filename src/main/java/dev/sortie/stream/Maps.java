package dev.sortie.stream;

import dev.sortie.Internal;
import dev.sortie.basemap.BaseMap;
import dev.sortie.places.PlaceIndex;
import dev.sortie.stream.cluster.StreamConfig;
import dev.sortie.travel.Atlas;
import dev.sortie.travel.osm.MapCache;
import dev.sortie.travel.roads.RoadMap;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The road map that {@code --map} names, if any, and so this instance's source of travel times. */
@Singleton
public final class Maps {
    private final Optional<RoadMap> roads;
    private final Optional<PlaceIndex> places;
    private final Optional<BaseMap> baseMap;

    Maps(StreamConfig config, @ConfigProperty(name = "sortie.map") Optional<Path> file) {
        Optional<MapCache> cache = file.map(path -> new MapCache(path, config.data(), System.err::println));
        roads = cache.map(found -> RoadMap.open(found).prepared());
        places = cache.map(PlaceIndex::open);
        baseMap = cache.map(BaseMap::open);
    }

    /** The map's drawing. */
    @Internal
    public Optional<BaseMap> baseMap() {
        return baseMap;
    }

    /** The map's names and addresses. */
    @Internal
    public Optional<PlaceIndex> places() {
        return places;
    }

    public Optional<RoadMap> roads() {
        return roads;
    }

    /** For a dispatcher, which must never wait for the roads. */
    public Atlas liveAtlas() {
        return roads.map(RoadMap::liveAtlas).orElseGet(Atlas::withoutMap);
    }

    /** For planning on the caller's own thread. */
    public Atlas exactAtlas() {
        return roads.map(RoadMap::exactAtlas).orElseGet(Atlas::withoutMap);
    }

    @PreDestroy
    void close() {
        roads.ifPresent(RoadMap::close);
    }
}
