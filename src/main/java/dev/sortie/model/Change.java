package dev.sortie.model;

/** What an event says. Each record's comment gives its {@code type} in JSON. */
public sealed interface Change {
    /** The event's {@code type} in JSON. */
    default String type() {
        return switch (getClass().getSimpleName()) {
            case "PutOperation" -> "operation";
            case "PutVehicle" -> "vehicle";
            case "PutRequest" -> "request";
            case "Cancel" -> "cancel";
            case "Fix" -> "position";
            case "Reported" -> "report";
            case "PutTravelChange" -> "travelChange";
            case "Adjust" -> "adjustment";
            case "Lift" -> "lift";
            case "HandOff" -> "handOff";
            case "Retire" -> "retire";
            case "Close" -> "close";
            default -> throw new IllegalStateException("No type is named for " + getClass());
        };
    }

    /** Type {@code operation}. */
    record PutOperation(Operation operation) implements Change {}

    /** Type {@code vehicle}. */
    record PutVehicle(Vehicle vehicle) implements Change {}

    /** Type {@code request}: a new request, or an amendment under a known id. */
    record PutRequest(Request request) implements Change {}

    /** Type {@code cancel}. */
    record Cancel(String request) implements Change {}

    /** Type {@code position}. */
    record Fix(Position position) implements Change {}

    /** Type {@code report}. */
    record Reported(Report report) implements Change {}

    /** Type {@code travelChange}. */
    record PutTravelChange(TravelChange travelChange) implements Change {}

    /** Type {@code adjustment}. */
    record Adjust(Adjustment adjustment) implements Change {}

    /** Type {@code lift}: a travel change ends now. */
    record Lift(String travelChange) implements Change {}

    /** Type {@code handOff}: a coordinator confirms that the outside carrier takes a request. */
    record HandOff(String request) implements Change {}

    /** Type {@code retire}: a vehicle leaves the fleet. */
    record Retire(String vehicle) implements Change {}

    /** Type {@code close}: the operation ends. */
    record Close() implements Change {}
}
