package dev.sortie.formats;

import static dev.sortie.formats.Samples.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sortie.model.InvalidInput;
import dev.sortie.model.Operation;
import dev.sortie.model.Request;
import dev.sortie.model.checks.Checks;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    private static void refused(String part, String replacement, String field, String said) {
        String text = Samples.everything();
        int at = text.indexOf(json(part));
        assertThat(at).as("the sample holds " + part).isNotNegative();
        String changed = text.substring(0, at) + json(replacement) + text.substring(at + part.length());
        InvalidInput refusal = catchThrowableOfType(InvalidInput.class, () -> Json.SCENARIO.read(changed));
        assertThat(refusal).hasMessageContaining(json(said));
        assertThat(refusal.field()).isEqualTo(field);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '2026-04-02T09:00:00Z' | '2026-04-02T09:00:00'    | has no offset
            '2026-04-02T09:00:00Z' | 1775120400               | seconds or milliseconds
            '2026-04-02T09:00:00Z' | '1970-01-21T13:05:20Z'   | read as milliseconds
            '2026-04-02T09:00:00Z' | '+58221-05-02T00:00:00Z' | read as seconds
            """)
    void aTimeWithNoOffsetOrInTheWrongUnitIsRefusedByName(String part, String replacement, String said) {
        refused(part, replacement, "requests[0].deadline", said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'deadline'             | 'dedline'                 | requests[0].dedline        | Did you mean 'deadline'?
            'serviceSeconds': 600  | 'service': 600            | requests[0].service        | Did you mean 'serviceSeconds'?
            'serviceSeconds': 600  | 'serviceSeconds': 600000  | requests[0].serviceSeconds | not milliseconds
            'outOfService'         | 'out_of_service'          | vehicles[0].status         | Did you mean 'outOfService'?
            'water': 15            | 'water': 1.5              | requests[0].deliver.water  | whole number
            'water': 15            | 'water': 99999999999999999999 | requests[0].deliver.water | out of range
            'water': 15            | 'water': 15, 'water': 1   | requests[0].deliver.water  | given twice
            'perKm': 1             | 'perKm': 1e999            | vehicles[0].costs.perKm    | a number
            'splittable': true     | 'size': {}                | requests[0].size           | belongs to a shipment
            'lat': 42.5, 'lon': 1.6 | 'lat': 121, 'lon': 14    | travelChanges[0].area.center.lat | swapped
            'Europe/Andorra'       | 'Andorra'                 | operation.timeZone         | Europe/Andorra
            'type': 'close'        | 'type': 'clsoe'           | events[11].type            | Did you mean 'close'?
            'maxTrips': 2          | 'maxTrips': 2,,           | vehicles[0].maxTrips       | not valid JSON at line
            """)
    void aBadFieldIsNamedWithItsFix(String part, String replacement, String field, String said) {
        refused(part, replacement, field, said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'water': 100           | 'watr': 100               | operation.depots[0].stock.watr | Did you mean 'water'?
            T18:00:00+02:00        | T05:00:00+02:00           | operation.depots[0].windows[0].to | ends before it starts
            [70, 0, 5]             | [70, 0]                   | operation.profiles.boat.matrix.seconds[1] | Give 3 entries
            'roads': 'bike'        | 'roads': 'bike', 'speedKph': 9 | operation.profiles.bike | exactly one
            'profile': 'truck'     | 'profile': 'lorry'        | vehicles[0].profile        | no such profile
            'start': 'base'        | 'start': 'Base'           | vehicles[0].start          | Did you mean 'base'?
            'water': 8             | 'water': 81               | vehicles[0].load           | 1012.5 kg
            'priority': 'urgent'   | 'priority': 'D'           | requests[0].priority       | no such priority
            'pinnedTo': 't1'       | 'pinnedTo': 't9'          | requests[0].pinnedTo       | no such vehicle
            'id': 'flood'          | 'id': 'slide'             | travelChanges[1].id        | repeats the id
            'index': 2,            | 'index': 3,               | events[0].request.pickup.location.index | from 0 to 2
            'index': 2,            | ``                        | events[0].request.pickup.location | is a matrix
            [[[1.5, 42.5],         | [[[1500, 4250],           | travelChanges[1].area.coordinates | in degrees
            'dropoff': 'base'      | 'dropoff': 'mail'         | events[0].request.dropoff.depot | no such depot
            'lat': 42.5, 'lon': 1.6 | 'x': 1, 'y': 2           | travelChanges[0].area.center | other locations
            """)
    void aContradictionRefusesTheWholeScenario(String part, String replacement, String field, String said) {
        refused(part, replacement, field, said);
    }

    @Test
    void anOperationMayNotDropWhatIsInUse() {
        Request request = Json.REQUEST.read(json("{'id':'n1','location':{'lat':1,'lon':2},'deliver':{'water':1}}"));
        Operation dry = Operation.of("quake", Samples.OPERATION.profiles(), Map.of(), List.of());
        assertThatThrownBy(() -> Checks.of(dry).keeps(List.of(), List.of(request), List.of()))
                .hasMessageStartingWith("commodities: no longer suits request \"n1\"");
    }

    @Test
    void deepNestingIsRefusedWithoutOverflowingTheStack() {
        assertThatThrownBy(() -> JsonText.parse("[".repeat(100_000)))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("nested");
    }

    @Test
    void metadataTooDeepToFitInsideAPlanIsRefusedAtTheDoor() {
        String request = json("{'id':'r','location':{'x':0,'y':0},'metadata':" + "[".repeat(60) + "]".repeat(60) + "}");
        assertThatThrownBy(() -> Json.REQUEST.read(request)).hasMessageStartingWith("metadata: is too large");
    }

    @Test
    void anIdMayHave128CharactersOfAnyWidth() {
        assertThat(Json.TRAVEL_CHANGE
                        .read(json("{'speedFactor':0,'id':'" + "😀".repeat(128) + "'}"))
                        .id())
                .hasSize(256);
        assertThatThrownBy(() -> Json.TRAVEL_CHANGE.read(json("{'speedFactor':0,'id':'" + "a".repeat(129) + "'}")))
                .hasMessageContaining("too long");
    }
}
