package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Location;
import dev.sortie.model.Site;
import dev.sortie.model.Window;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/** Locations, windows, and the sites made of them. */
final class PlaceJson {
    private PlaceJson() {}

    static Location location(Value value) {
        if (value.isGiven() && !value.node().isObject()) {
            throw value.refuse(
                    "must be an object",
                    "Give {\"lat\": ..., \"lon\": ...}, {\"x\": ..., \"y\": ...} or {\"index\": ...}.");
        }
        value.object("lat", "lon", "x", "y", "index");
        boolean onGlobe = value.has("lat") || value.has("lon");
        if (value.has("x") || value.has("y")) {
            if (onGlobe || value.has("index")) {
                throw value.refuse(
                        "mixes x and y with another kind of location", "Give lat and lon, x and y, or index.");
            }
            return new Location.Planar(meters(value.get("x")), meters(value.get("y")));
        }
        if (!value.has("index")) {
            return geo(value.get("lat"), value.get("lon"));
        }
        int index = (int) value.get("index").whole(0, 1_000_000);
        if (!onGlobe) {
            return new Location.Indexed(index, null, null);
        }
        Location.Geo geo = geo(value.get("lat"), value.get("lon"));
        return new Location.Indexed(index, geo.lat(), geo.lon());
    }

    static Location.Geo geo(Value lat, Value lon) {
        if (Math.abs(lat.number()) > 90 && Math.abs(lat.number()) <= 180 && Math.abs(lon.number()) <= 90) {
            throw lat.refuse(
                    "is not a latitude, which runs from -90 to 90",
                    "Check whether latitude and longitude are swapped.");
        }
        return new Location.Geo(lat.number(-90, 90), lon.number(-180, 180));
    }

    static double meters(Value coordinate) {
        return coordinate.number(-Bounds.COORDINATE_METERS, Bounds.COORDINATE_METERS);
    }

    static JsonNode write(Location location) {
        Out out = new Out();
        if (location instanceof Location.Geo geo) {
            out.put("lat", geo.lat()).put("lon", geo.lon());
        } else if (location instanceof Location.Planar planar) {
            out.put("x", planar.x()).put("y", planar.y());
        } else if (location instanceof Location.Indexed indexed) {
            out.put("index", indexed.index()).put("lat", indexed.lat()).put("lon", indexed.lon());
        }
        return out.node();
    }

    static Window window(Value value) {
        value.object("from", "to");
        return span(value.get("from"), value.get("to"));
    }

    static Window span(Value from, Value to) {
        Instant opens = from.orNull(Value::instant);
        Instant closes = to.orNull(Value::instant);
        if (opens != null && closes != null && closes.isBefore(opens)) {
            throw to.refuse("ends before it starts, at " + opens, "Give an end at or after the start.");
        }
        return new Window(opens, closes);
    }

    /** In order of opening. */
    static List<Window> windows(Value value) {
        List<Window> windows = value.few().list(PlaceJson::window);
        return windows.size() < 2
                ? windows
                : windows.stream()
                        .sorted(Comparator.comparingDouble(Window::opens))
                        .toList();
    }

    static JsonNode write(Window window) {
        return new Out().put("from", window.from()).put("to", window.to()).node();
    }

    /** Reads a site's fields from an object that the caller has checked for unknown ones. */
    static Site site(Value value, Location location) {
        return new Site(
                location,
                windows(value.get("windows")),
                value.get("deadline").orNull(Value::instant),
                Amounts.stay(value.get("serviceSeconds")),
                Amounts.stay(value.get("parkingSeconds")));
    }

    static JsonNode write(Site site) {
        Out place = site.location() instanceof Location.OfDepot named
                ? new Out().put("depot", named.depot())
                : new Out().put("location", write(site.location()));
        return place.list("windows", site.windows(), PlaceJson::write)
                .put("deadline", site.deadline())
                .put("serviceSeconds", site.serviceSeconds())
                .put("parkingSeconds", site.parkingSeconds())
                .omitEmpty("windows", "parkingSeconds")
                .node();
    }
}
