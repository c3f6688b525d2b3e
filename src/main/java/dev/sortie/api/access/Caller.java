package dev.sortie.api.access;

import dev.sortie.api.problem.Refusal;
import dev.sortie.model.InvalidInput;
import jakarta.enterprise.context.RequestScoped;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Who makes the present call, and the grants by which they were admitted to its route. */
@RequestScoped
public class Caller {
    private Identity identity = new Identity("", "", List.of(), () -> false);
    private List<Grant> admittedBy = List.of();

    void admit(Identity recognized, List<Grant> grants) {
        identity = recognized;
        admittedBy = grants;
    }

    Identity identity() {
        return identity;
    }

    /** The name that is recorded as the actor of this caller's changes. */
    public String name() {
        return identity.name();
    }

    /** Tells, also after the call has returned, whether the key or token still holds. */
    public BooleanSupplier validity() {
        return identity.valid();
    }

    /**
     * The vehicles of an operation that this call may touch. The answer may be kept past the call.
     *
     * @param only the one vehicle that the call asks for, if it does
     */
    public Predicate<String> vehicles(String operation, @Nullable String only) {
        if (only != null) {
            requireVehicle(operation, only);
            return only::equals;
        }
        List<Grant> grants =
                admittedBy.stream().filter(grant -> grant.covers(operation)).toList();
        return vehicle -> grants.stream().anyMatch(grant -> grant.vehicle() == null || vehicle.equals(grant.vehicle()));
    }

    /** Refuses with 403 a driver who names another's vehicle. */
    public void requireVehicle(String operation, String vehicle) {
        if (!vehicles(operation, null).test(vehicle)) {
            throw new Refusal(
                    403,
                    new InvalidInput("vehicle", vehicle, "it is not this driver's vehicle", "Use that vehicle's key."));
        }
    }

    /** Whether the caller may read the whole of an operation. */
    public boolean mayView(String operation) {
        return identity.grants().stream().anyMatch(grant -> grant.role() != Role.DRIVER && grant.covers(operation));
    }
}
