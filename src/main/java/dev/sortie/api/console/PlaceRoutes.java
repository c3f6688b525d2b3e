package dev.sortie.api.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.api.Query;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Role;
import dev.sortie.formats.Out;
import dev.sortie.formats.Value;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.places.Place;
import dev.sortie.places.PlaceIndex;
import dev.sortie.places.PlaceMatches;
import dev.sortie.stream.Maps;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import org.jspecify.annotations.Nullable;

/** Finds places on the loaded map. */
@Path("/v1/places")
class PlaceRoutes {
    private static final int DEFAULT_ITEMS = 10;
    private static final int MOST_ITEMS = 50;
    private static final int LONGEST_QUERY = 300;

    private final Maps maps;

    PlaceRoutes(Maps maps) {
        this.maps = maps;
    }

    @GET
    @Allowed(Role.DRIVER)
    public JsonNode places(
            @QueryParam("q") @Nullable String text,
            @QueryParam("near") @Nullable String near,
            @QueryParam("limit") @Nullable String limit) {
        int most = (int) Query.whole("limit", limit, 1, MOST_ITEMS, DEFAULT_ITEMS);
        Location.Geo point = near == null || near.isEmpty() ? null : point("near", near);
        if (text != null && text.length() > LONGEST_QUERY) {
            throw new InvalidInput(
                    "q", Value.shorten(text), "is too long", "Give at most " + LONGEST_QUERY + " characters.");
        }
        PlaceMatches found =
                maps.places().map(index -> find(index, text, point, most)).orElse(PlaceMatches.NONE);
        return new Out()
                .list("items", found.places(), PlaceRoutes::write)
                .put("sure", found.sure())
                .node();
    }

    private static PlaceMatches find(PlaceIndex index, @Nullable String text, Location.@Nullable Geo near, int most) {
        if (text != null && !text.isBlank()) {
            return index.find(text, near, most);
        }
        return near == null
                ? PlaceMatches.NONE
                : new PlaceMatches(index.nearest(near).stream().limit(most).toList(), false);
    }

    /** Reads a query parameter of the form {@code lat,lon}. */
    static Location.Geo point(String name, @Nullable String text) {
        String[] parts = String.valueOf(text).split(",", -1);
        try {
            double lat = Double.parseDouble(parts[0]);
            double lon = parts.length == 2 ? Double.parseDouble(parts[1]) : Double.NaN;
            if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) {
                return new Location.Geo(lat, lon);
            }
        } catch (NumberFormatException notANumber) {
            // It gets the same refusal as a number out of range.
        }
        throw new InvalidInput(
                name,
                text == null ? null : Value.shorten(text),
                "is not a point",
                "Give lat,lon in degrees, as in 42.51,1.52.");
    }

    static JsonNode write(Location.Geo point) {
        return new Out().put("lat", point.lat()).put("lon", point.lon()).node();
    }

    private static JsonNode write(Place place) {
        return new Out()
                .put("name", place.name())
                .put("kind", place.kind())
                .put("address", place.address())
                .put("location", write(place.location()))
                .node();
    }
}
