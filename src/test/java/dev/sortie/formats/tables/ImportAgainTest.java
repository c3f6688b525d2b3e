package dev.sortie.formats.tables;

import static dev.sortie.formats.tables.Importing.only;
import static dev.sortie.formats.tables.Importing.said;
import static dev.sortie.formats.tables.Importing.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.formats.Json;
import dev.sortie.formats.tables.imports.ImportPlan;
import dev.sortie.formats.tables.imports.KnownIds;
import dev.sortie.formats.tables.imports.KnownIds.Policy;
import dev.sortie.formats.tables.imports.LiveData;
import dev.sortie.formats.tables.imports.RowFault;
import dev.sortie.formats.tables.imports.RowOutcome;
import dev.sortie.formats.tables.imports.RowOutcome.Action;
import dev.sortie.formats.tables.imports.RowOutcome.Status;
import dev.sortie.model.Location;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportAgainTest {
    private static final String DAILY = "id,lat,lon,deliver water\nsame,42.5,1.5,1\nmore,42.5,1.6,2\ndone,42.5,1.7,3\n";

    private final Importing importing = new Importing();

    private void importAll(String table) {
        importing
                .requests(table)
                .items()
                .forEach(request -> importing.store(
                        request, request.id().equals("done") ? RequestState.Status.DONE : RequestState.Status.PLANNED));
    }

    private static Request request(String json) {
        return Json.REQUEST.read(tree(json));
    }

    @ParameterizedTest
    @CsvSource({
        "REFUSE, NONE REFUSE NONE ADD",
        "AMEND, NONE AMEND NONE ADD",
        "SKIP, NONE NONE NONE ADD",
        "REPEAT, REPEAT REPEAT REPEAT ADD"
    })
    void eachRowIsComparedAndThePolicyDecides(Policy policy, String actions) {
        importAll(DAILY);
        importing.known = KnownIds.of(policy);

        ImportPlan<Request> plan = importing.requests(DAILY.replace(",2\n", ",5\n") + "new,42.5,1.8,4");

        assertThat(plan.rows())
                .extracting(RowOutcome::status)
                .containsExactly(Status.UNCHANGED, Status.CHANGED, Status.FINISHED, Status.NEW);
        assertThat(plan.rows().stream().map(row -> row.action().name())).containsExactly(actions.split(" "));
        assertThat(plan.rows().get(1).changes())
                .containsExactly(new RowOutcome.Difference("deliver.water", tree("2"), tree("5")));
        assertThat(said(plan).contains("Row 4: It is already done")).isEqualTo(policy != Policy.REPEAT);
    }

    @Test
    void aRowStandsForItsLatestRepeat() {
        importAll(DAILY);
        importing.known = new KnownIds(Policy.AMEND, Policy.REPEAT);
        importAll(DAILY);
        assertThat(importing.requests.keySet()).containsExactly("done", "done~2", "more", "same");

        importing.requests.remove("done");
        RowOutcome<Request> row =
                importing.requests(DAILY.replace(",3\n", ",9\n")).rows().get(2);

        assertThat(row.action()).isEqualTo(Action.AMEND);
        assertThat(row.item().id()).isEqualTo("done~2");
    }

    @Test
    void derivedIdsSurviveOtherQuantitiesOrderAndSpelling() {
        List<Request> first = importing
                .requests("name,lat,lon,water\nSchool,42.5,1.5,1\nClinic,42.6,1.5,2\nClinic,42.6,1.5,2")
                .items();
        ImportPlan<Request> again =
                importing.requests("Latitude;Longitude;Site;Water\n42,60;1,5;CLINIC;7\n42,5;1,50;School;1");

        assertThat(first).extracting(Request::id).doesNotHaveDuplicates().startsWith("school-eucvuryn");
        assertThat(again.items())
                .extracting(Request::id)
                .containsExactly(first.get(1).id(), first.get(0).id());
        assertThat(importing
                        .requests("name,lat,lon,delivery date\nSchool,42.5,1.5,2026-04-09\nSchool,42.5,1.5,2026-04-10")
                        .items())
                .extracting(Request::id)
                .doesNotHaveDuplicates()
                .noneMatch(id -> id.endsWith("-2"));
    }

    @Test
    void aTableChangesOnlyTheFieldsThatItHas() {
        String stored =
                "{'id': 'a', 'location': {'lat': 42.5, 'lon': 1.5}, 'deliver': {%s'tents': 2}, 'pinnedTo': 't1', 'notes': 'Dog'%s}";
        importing.store(
                request(stored.formatted("'water': 1, ", ", 'deadline': '2026-04-09T10:00:00Z'")),
                RequestState.Status.PLANNED);

        assertThat(only(importing.requests("id,deliver water,deadline,pinned to\na,8,,")))
                .isEqualTo(request(stored.formatted("'water': 8, ", "")));
    }

    @Test
    void aPinOrADeclineDoesNotMakeARowDiffer() {
        importing.store(
                request("{'id': 'a', 'location': {'lat': 42.5, 'lon': 1.5}, 'pinnedTo': 't2'}"),
                RequestState.Status.PLANNED,
                "t1");

        for (String table : List.of("id,lat,lon\na,42.5,1.5", "id,lat,lon,pinned to\na,42.5,1.5,t1")) {
            assertThat(importing.requests(table).rows().get(0).status()).isEqualTo(Status.UNCHANGED);
        }
        assertThat(importing
                        .requests("id,lat,lon,pinned to\na,42.5,1.5,t3")
                        .rows()
                        .get(0)
                        .status())
                .isEqualTo(Status.CHANGED);
    }

    @Test
    void aShipmentFromADepotIsUnchangedAndCanBeAmendedInPart() {
        String table = "id,lat,lon,weight kg,phone\np,42.6,1.6,3,012";
        importing.store(importing.operation.resolve(only(importing.requests(table))), RequestState.Status.PLANNED);

        assertThat(importing.requests(table).rows().get(0).status()).isEqualTo(Status.UNCHANGED);
        assertThat(importing.requests("id,deadline\np,17:00").rows().get(0).changes())
                .extracting(RowOutcome.Difference::field)
                .containsExactly("dropoff.deadline");
    }

    @Test
    void aRosterLeavesWhatItDoesNotSay() {
        String stored =
                "{'id': 't1', 'profile': 'truck', 'start': 'base', 'status': 'outOfService', 'capacity': {'kg': %d, 'l': 5}, 'devices': ['d']}";
        importing.fleet.add(Json.VEHICLE.read(tree(stored.formatted(1))));

        assertThat(only(importing.vehicles("id,capacity t,capacity l,status\nt1,3,,")))
                .isEqualTo(Json.VEHICLE.read(tree(stored.formatted(3000))));
        assertThat(said(importing.vehicles("id,status\nt1,available"))).contains("puts it back in service");
        assertThat(said(importing.vehicles("id,device\nt2,d"))).contains("already stands for vehicle t1");
    }

    @Test
    void aDoubtfulAddressIsNeverGuessedAndAPickIsKept() {
        var here = new LiveData.Candidate("Main Street 1", new Location.Geo(42.51, 1.51));
        importing.addresses.put("Main Street 1", new LiveData.AddressMatch(List.of(here), true));
        importing.addresses.put("Main Street", new LiveData.AddressMatch(List.of(here), false));
        String table = "address,water\nMain Street 1,5\nMain Street,6";

        ImportPlan<Request> plan = importing.requests(table);
        assertThat(Json.REQUEST.tree(plan.rows().get(0).item()).get("location"))
                .isEqualTo(tree("{'lat': 42.51, 'lon': 1.51}"));
        assertThat(plan.rows().get(1).faults())
                .singleElement()
                .extracting(RowFault::unplaced)
                .isEqualTo(new RowFault.Unplaced("location", List.of(here)));

        importing.mapped("{'places': {'3': {'location': {'lat': 42.7, 'lon': 1.7}}}}");
        importAll(table);
        assertThat(importing.mapped("{}").requests(table).rows())
                .extracting(RowOutcome::status)
                .containsExactly(Status.UNCHANGED, Status.UNCHANGED);
    }

    @Test
    void aListForTomorrowIsTheSameListTomorrow() {
        String table = "name,lat,lon,date,water\nSchool,42.5,1.5,2026-04-03,1";
        importAll(table);
        importing.now = importing.now.plus(Duration.ofDays(1));

        assertThat(importing.requests(table).rows().get(0).status()).isEqualTo(Status.UNCHANGED);
    }
}
