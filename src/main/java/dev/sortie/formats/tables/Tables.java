package dev.sortie.formats.tables;

import dev.sortie.formats.tables.columns.Mapping;
import dev.sortie.formats.tables.columns.TableContext;
import dev.sortie.formats.tables.imports.ImportPlan;
import dev.sortie.formats.tables.imports.Importer;
import dev.sortie.formats.tables.imports.KnownIds;
import dev.sortie.formats.tables.imports.LiveData;
import dev.sortie.formats.tables.imports.RequestImporter;
import dev.sortie.formats.tables.imports.VehicleImporter;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.Vehicle;
import java.time.Instant;
import java.util.List;

/**
 * Reads requests or vehicles from CSV, xlsx, GeoJSON or KML, told apart by content, and checks them against an
 * operation. Faults come back in the result; only {@link TableTooLarge} is thrown.
 */
public final class Tables {
    private static final KnownIds REFUSING = KnownIds.of(KnownIds.Policy.REFUSE);

    private Tables() {}

    /** {@code now}, on the operation's clock, gives the day of a time that has no date. */
    public static Imported<Request> requests(byte[] file, Operation operation, Instant now, TableOptions options) {
        return read(new RequestImporter(TableContext.of(operation, now), LiveData.NONE, REFUSING), file, options);
    }

    /** {@code now}, on the operation's clock, gives the day of a time that has no date. */
    public static Imported<Vehicle> vehicles(byte[] file, Operation operation, Instant now, TableOptions options) {
        return read(new VehicleImporter(TableContext.of(operation, now), LiveData.NONE, REFUSING), file, options);
    }

    private static <T> Imported<T> read(Importer<T> importer, byte[] file, TableOptions options) {
        ImportPlan<T> plan = importer.plan(file, options, Mapping.NONE);
        List<InvalidInput> faults = plan.faults();
        return new Imported<>(faults.isEmpty() ? plan.items() : List.of(), List.copyOf(plan.remarks()), faults);
    }
}
