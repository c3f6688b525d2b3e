package dev.sortie.formats;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Details;
import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.Site;
import dev.sortie.model.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request: a site's need or a shipment, told apart by its fields. */
final class RequestJson {
    private static final List<String> OF_A_NEED = List.of(
            "location", "deliver", "collect", "splittable", "windows", "deadline", "serviceSeconds", "parkingSeconds");

    private RequestJson() {}

    static Request read(Value value) {
        value.object(
                "id",
                "location",
                "deliver",
                "collect",
                "splittable",
                "windows",
                "deadline",
                "serviceSeconds",
                "parkingSeconds",
                "size",
                "pickup",
                "dropoff",
                "priority",
                "skills",
                "carrierPrice",
                "pinnedTo",
                "name",
                "address",
                "phone",
                "notes",
                "metadata");
        return new Request(
                value.get("id").id(),
                value.has("pickup") || value.has("dropoff") ? shipment(value) : need(value),
                value.get("priority").or(Request.DEFAULT_PRIORITY, Value::id),
                Amounts.names(value.get("skills")),
                value.get("carrierPrice").orNull(Amounts::money),
                value.get("pinnedTo").orNull(Value::id),
                withContacts(details(value), value));
    }

    private static Work need(Value value) {
        if (value.has("size")) {
            throw value.get("size")
                    .refuse("belongs to a shipment", "Give pickup and dropoff, or use deliver and collect.");
        }
        if (!value.has("location")) {
            throw value.get("location").refuse("is required", "Give a location, or pickup and dropoff for a shipment.");
        }
        return new Work.Need(
                PlaceJson.site(value, PlaceJson.location(value.get("location"))),
                Amounts.goods(value.get("deliver")),
                Amounts.goods(value.get("collect")),
                value.get("splittable").flag(false));
    }

    private static Work shipment(Value value) {
        for (String field : OF_A_NEED) {
            if (value.has(field)) {
                throw value.get(field)
                        .refuse(
                                "does not belong in a shipment",
                                "A shipment has a size; its places and times go inside pickup and dropoff.");
            }
        }
        return new Work.Shipment(Amounts.sizes(value.get("size")), end(value.get("pickup")), end(value.get("dropoff")));
    }

    private static Site end(Value value) {
        if (value.node().isTextual()) {
            return Site.at(new Location.OfDepot(value.id()));
        }
        value.object(
                "location",
                "depot",
                "windows",
                "deadline",
                "serviceSeconds",
                "parkingSeconds",
                "name",
                "address",
                "phone",
                "notes");
        if (value.has("depot") && value.has("location")) {
            throw value.get("depot").refuse("stands beside a location", "Give one of the two.");
        }
        return PlaceJson.site(
                value,
                value.has("depot")
                        ? new Location.OfDepot(value.get("depot").id())
                        : PlaceJson.location(value.get("location")));
    }

    static Details details(Value value) {
        Details details = new Details(
                line(value.get("name")),
                line(value.get("address")),
                line(value.get("phone")),
                value.get("notes").orNull(notes -> notes.text(Bounds.NOTES_CHARACTERS)),
                value.get("metadata").orNull(RequestJson::metadata));
        return details.equals(Details.NONE) ? Details.NONE : details;
    }

    private static Details withContacts(Details details, Value request) {
        Details.Contact pickup = contact(request.get("pickup"));
        Details.Contact dropoff = contact(request.get("dropoff"));
        return pickup == null && dropoff == null
                ? details
                : new Details(
                        details.name(),
                        details.address(),
                        details.phone(),
                        details.notes(),
                        details.metadata(),
                        pickup,
                        dropoff);
    }

    private static Details.@Nullable Contact contact(Value end) {
        Details given = end.node().isObject() ? details(end) : Details.NONE;
        return given.equals(Details.NONE)
                ? null
                : new Details.Contact(given.name(), given.address(), given.phone(), given.notes());
    }

    private static JsonNode write(Site end, Details.@Nullable Contact contact) {
        Out out = new Out().merge(PlaceJson.write(end));
        if (contact != null) {
            out.put("name", contact.name())
                    .put("address", contact.address())
                    .put("phone", contact.phone())
                    .put("notes", contact.notes());
        }
        return out.node();
    }

    private static @Nullable String line(Value value) {
        return value.isGiven() ? value.text(Bounds.LINE_CHARACTERS) : null;
    }

    private static String metadata(Value value) {
        String text = JsonText.text(value.node());
        if (text.length() > Bounds.METADATA_CHARACTERS || depth(value.node()) > Bounds.METADATA_NESTING) {
            throw value.refuse(
                    "is too large",
                    "Use at most " + Bounds.METADATA_CHARACTERS + " characters and " + Bounds.METADATA_NESTING
                            + " levels.");
        }
        return text;
    }

    private static int depth(JsonNode node) {
        int deepest = 0;
        for (JsonNode child : node) {
            deepest = Math.max(deepest, 1 + depth(child));
        }
        return deepest;
    }

    static JsonNode write(Request request) {
        Out out = new Out().put("id", request.id()).put("priority", request.priority());
        if (request.work() instanceof Work.Need need) {
            out.merge(PlaceJson.write(need.site()))
                    .numbers("deliver", need.deliver())
                    .numbers("collect", need.collect())
                    .put("splittable", need.splittable());
        } else if (request.work() instanceof Work.Shipment shipment) {
            out.numbers("size", shipment.size())
                    .put("pickup", write(shipment.pickup(), request.details().pickup()))
                    .put("dropoff", write(shipment.dropoff(), request.details().dropoff()));
        }
        return out.texts("skills", request.skills())
                .put("carrierPrice", request.carrierPrice())
                .put("pinnedTo", request.pinnedTo())
                .merge(write(request.details()))
                .omitEmpty("deliver", "collect", "splittable", "size", "skills")
                .node();
    }

    static JsonNode write(Details details) {
        Out out = new Out()
                .put("name", details.name())
                .put("address", details.address())
                .put("phone", details.phone())
                .put("notes", details.notes());
        // Under its own name, the parser keeps every digit of its numbers.
        return (details.metadata() == null
                        ? out
                        : out.merge(JsonText.parse("{\"metadata\":" + details.metadata() + "}")))
                .node();
    }
}
