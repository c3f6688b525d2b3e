package dev.sortie.api;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sortie.formats.tables.imports.LiveData;
import dev.sortie.model.Location;
import dev.sortie.places.Place;
import dev.sortie.places.PlaceIndex;
import dev.sortie.places.PlaceMatches;
import dev.sortie.stream.Maps;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds addresses on the loaded map. It keeps its answers, since each correction in a preview reads the whole table again. */
@Singleton
final class AddressLookup {
    private static final int CANDIDATES = 5;
    private static final int MOST_KEPT = 20_000;

    /** No address that a request can hold is longer. */
    private static final int LONGEST = 500;

    private final Maps maps;
    private final Cache<Search, LiveData.AddressMatch> found = Caffeine.newBuilder()
            .maximumSize(MOST_KEPT)
            .expireAfterAccess(Duration.ofHours(1))
            .build();

    private record Search(String address, Location.@Nullable Geo near) {}

    AddressLookup(Maps maps) {
        this.maps = maps;
    }

    /** Null if no map is loaded. {@code near} only orders the candidates. */
    LiveData.@Nullable AddressMatch find(String address, Location.@Nullable Geo near) {
        PlaceIndex places = maps.places().orElse(null);
        if (places == null) {
            return null;
        }
        return address.length() > LONGEST
                ? new LiveData.AddressMatch(List.of(), false)
                : found.get(new Search(address, near), search -> {
                    PlaceMatches matches = places.find(address, near, CANDIDATES);
                    return new LiveData.AddressMatch(
                            matches.places().stream()
                                    .map(place -> new LiveData.Candidate(label(place), place.location()))
                                    .toList(),
                            matches.sure());
                });
    }

    private static String label(Place place) {
        String where = place.address().startsWith(place.name())
                ? place.address()
                : place.name() + (place.address().isEmpty() ? "" : ", " + place.address());
        return place.kind().equals("address")
                ? where
                : where + " (" + place.kind().replace('_', ' ') + ")";
    }
}
