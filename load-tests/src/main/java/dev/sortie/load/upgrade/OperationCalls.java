package dev.sortie.load.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.load.rig.Instance;
import org.jspecify.annotations.Nullable;

/** Calls to one operation. JSON may be written with single quotes. */
record OperationCalls(Instance sortie, String id) {

    JsonNode get(String path) {
        return sortie.get(base() + path).json();
    }

    void put(String path, String json) {
        sortie.write("PUT", base() + path, json.replace('\'', '"'));
    }

    void post(String path, String json) {
        sortie.write("POST", base() + path, json.replace('\'', '"'));
    }

    /** Sends a write that may be refused, and returns its status. */
    int attempt(String method, String path, @Nullable String json) {
        return sortie.send(method, base() + path, json == null ? null : json.replace('\'', '"'))
                .join()
                .status();
    }

    /** Moves the operation's clock forward to a time of the drill's day, such as {@code 08:30}. */
    void skipTo(String time) {
        ObjectNode operation = (ObjectNode) get("");
        operation.putObject("clock").put("start", Morning.at(time));
        put("", operation.toString());
    }

    JsonNode firstStop(String vehicle) {
        return get("/vehicles/" + vehicle).at("/route/stops/0");
    }

    /** Reports on a vehicle's first stop, and returns whether the report was taken. */
    boolean report(String vehicle, String status) {
        JsonNode stop = firstStop(vehicle);
        String report = "{'vehicle': '%s', 'stop': %s, 'status': '%s'}".formatted(vehicle, stop.path("id"), status);
        return !stop.isMissingNode() && attempt("POST", "/reports", report) == 200;
    }

    private String base() {
        return "/v1/operations/" + id;
    }
}
