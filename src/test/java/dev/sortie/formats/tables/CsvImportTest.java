package dev.sortie.formats.tables;

import static dev.sortie.formats.Samples.NOW;
import static dev.sortie.formats.Samples.OPERATION;
import static dev.sortie.formats.Samples.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.formats.Json;
import dev.sortie.formats.Samples;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Request;
import dev.sortie.model.Work;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvImportTest {
    private static final String CLEAN = """
            id,lat,lon,priority,deadline,service minutes,deliver water,collect tents,name
            007,42.506,-1.52,A,2026-04-03 14:30,7.5,1200,,École Müller
            n2,42.5,1.6,,2026-04-25T09:05:00Z,,15,4,"Peña, ""Café""\"
            """;

    private static final List<Request> EXPECTED = Json.REQUEST.list().read(json("""
            [{'id': '007', 'location': {'lat': 42.506, 'lon': -1.52}, 'priority': 'A', 'deadline': '2026-04-03T12:30:00Z',
              'serviceSeconds': 450, 'deliver': {'water': 1200}, 'name': 'École Müller'},
             {'id': 'n2', 'location': {'lat': 42.5, 'lon': 1.6}, 'deadline': '2026-04-25T09:05:00Z', 'deliver': {'water': 15},
              'collect': {'tents': 4}, 'name': 'Peña, \\'Café\\''}]"""));

    private static Imported<Request> read(byte[] file, Map<String, String> options) {
        return Tables.requests(file, OPERATION, NOW, TableOptions.of(options::get, 100, 1 << 20));
    }

    private static Imported<Request> read(String text) {
        return read(Samples.utf8(text), Map.of());
    }

    private static Imported<Request> cell(String title, String text) {
        return read("id;lat;lon;" + title + "\nn1;42.5;1.5;" + text);
    }

    @Test
    void otherEncodingsAndLineEndsGiveTheSameRequests() {
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")) {
            assertThat(read(CLEAN.replace("\n", "\r\n").getBytes(Charset.forName(charset)), Map.of())
                            .items())
                    .as(charset)
                    .isEqualTo(EXPECTED);
        }
    }

    @Test
    void aEuropeanSheetWithTitleAndTotalGivesTheSameRequests() {
        Imported<Request> imported = read("""
                \ufeffNeeds, as of Thursday;;;

                 ID ;Latitude;LNG;Priority;Deadline;Service_Minutes;Deliver: Water;collect tents (pcs);Name;Checked by;
                007; 42,506 ;−1,52;a;03/04/2026 2:30 PM;7,5;1.200;-;École\u00a0Müller;desk;
                ;;;;;;;;;
                n2;42° 30' N;1,6;;25/04/26 11h05;n/a;15,0;4;"Peña, ""Café""\";;
                Total;;;;;;1.215;4
                """);
        assertThat(imported.faults()).isEmpty();
        assertThat(imported.items()).isEqualTo(EXPECTED);
        assertThat(String.join(" ", imported.notes()))
                .contains("\"Checked by\"", "Row 7 (\"Total\")", "Europe/Paris", "\"n/a\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            14:30                        | 2026-04-02T12:30:00Z
            12 am                        | 2026-04-01T22:00:00Z
            2026-04-03                   | 2026-04-03T21:59:59Z
            03.04.2026 14:30             | 2026-04-03T12:30:00Z
            4/25/2026 9:05               | 2026-04-25T07:05:00Z
            Fri, 3 April 2026, 14:30 UTC | 2026-04-03T14:30:00Z
            Apr 3, 2026 2:30 pm          | 2026-04-03T12:30:00Z
            3 avril 14h30                | 2026-04-03T12:30:00Z
            2026/01/05 08:00:01.5-05:00  | 2026-01-05T13:00:01.500Z
            46115.75                     | 2026-04-03T16:00:00Z
            """)
    void timesAreReadAsPeopleWriteThem(String text, Instant meant) {
        assertThat(cell("deadline", text).items())
                .singleElement()
                .extracting(request -> ((Work.Need) request.work()).site().deadline())
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            deadline        | 03/04/2026 10:00 | row 2, column D (deadline): could be 3 April or 4 March
            deadline        | 03/04            | row 2, column D (deadline): could be 3 April or 4 March
            deadline        | 10.05            | row 2, column D (deadline): could be a date or a time of day
            deadline        | 2026-10-25 02:30 | row 2, column D (deadline): occurs twice in Europe/Paris
            deadline        | 2026-03-29 02:30 | row 2, column D (deadline): does not occur
            deadline        | 1775120400       | row 2, column D (deadline): is a number
            carrier price   | 1,250            | row 2, column D (carrier price): could be 1250 or 1.25
            deliver water   | 2.000            | row 2, column D (deliver water): could be 2 or 2000
            deliver water   | 2,5              | row 2, column D (deliver water): must be a whole number
            service minutes | 1:30             | row 2, column D (service minutes): could be hours and minutes
            priority        | 1                | row 2, column D (priority): the operation has no such priority
            phone           | 3.76812E+11      | row 2, column D (phone): has been turned into a number
            name            | Smith; Jones     | row 2, column E: has no title above it
            name            | "Smith           | row 2: a cell opens a quotation mark
            window          | 9:00-5:00        | row 2, column D (window): could be in the afternoon or on the next morning
            deliver watr    | 5                | row 1, column D (deliver watr): the operation has no such commodity
            service time    | 300              | row 1, column D (service time): has no unit of time
            deadline (UTC)  | 14:30            | row 1, column D (deadline (UTC)): may be in another unit or time zone
            latitude        | 42               | row 1, column D (latitude): means the same as column B
            """)
    void whatIsDoubtfulOrWrongIsRefusedWithRowAndColumn(String title, String text, String said) {
        assertThat(cell(title, text).faults())
                .singleElement()
                .extracting(Throwable::getMessage)
                .asString()
                .startsWith(said);
    }

    @Test
    void anOptionSettlesWhatTheFileLeavesOpen() {
        byte[] file = "id;lat;lon;deadline;carrier price;name\nn;1;2;03/04/2026 10:00;1,250;Школа"
                .getBytes(Charset.forName("windows-1251"));
        assertThat(read(file, Map.of()).faults().get(0)).hasMessageContaining("encoding=");
        Request request = read(file, Map.of("encoding", "windows-1251", "dates", "mdy", "decimal", "comma"))
                .items()
                .get(0);
        assertThat(Json.REQUEST.text(request)).contains("2026-03-04T09:00:00Z", "1.25,", "Школа");
    }

    @Test
    void everyFaultIsListedAndNothingIsImported() {
        Imported<Request> imported = read(CLEAN + "n3,,1.5\n\nn2,42,1\nn5,north,east\nunfinished\n");
        assertThat(imported.items()).isEmpty();
        assertThat(imported.faults())
                .extracting(InvalidInput::field)
                .containsExactly(
                        "row 4, column B (lat)",
                        "row 6, column A (id)",
                        "row 7, column B (lat)",
                        "row 7, column C (lon)",
                        "row 8, column B (lat)");
    }

    @Test
    void aSiteCalledTotalIsNoRowOfSums() {
        assertThat(read("id,lat,lon\na,42.1,1.1\nb,42.2,1.2\nTotal,42.3,1.3").items())
                .hasSize(3);
        assertThat(read("id,lat,lon\na,42.1,1.1\nb,42.2,1.2\nTotal,84.3,2.3").items())
                .hasSize(2);
    }

    @Test
    void shipmentsAndLaterWindowsHaveTheirColumns() {
        assertThat(
                        read("index,id,pickup coordinates,pickup window 1 from,pickup window 2 to,drop-off depot,size KG,metadata order\n0,s,\"42.5, 1.6\",,12:00,Base,2.5 kg,A-1")
                                .items())
                .containsExactly(Json.REQUEST.read(json("""
                        {'id': 's', 'pickup': {'location': {'lat': 42.5, 'lon': 1.6}, 'windows': [{'to': '2026-04-02T10:00:00Z'}]},
                         'dropoff': 'base', 'size': {'kg': 2.5}, 'metadata': {'order': 'A-1'}}""")));
    }

    @Test
    void vehiclesTakeTheOnlyProfileAndDepot() {
        byte[] file = Samples.utf8(
                "Vehicle\tCapacity (kg)\tload water\tshift start\tregular hours\tmax km\tskills\tcost per km\tstatus\n"
                        + "t1\t3 500\t80\t08:00\t7:30\t120\tcrane, cold\t€0.85\tOut of service");
        assertThat(Tables.vehicles(file, OPERATION, NOW, TableOptions.of(name -> null, 9, 9))
                        .items())
                .containsExactly(Json.VEHICLE.read(json("""
                {'id': 't1', 'profile': 'truck', 'start': 'base', 'capacity': {'kg': 3500}, 'load': {'water': 80},
                 'shift': {'from': '2026-04-02T06:00:00Z'}, 'regularSeconds': 27000, 'maxMeters': 120000, 'skills': ['crane', 'cold'],
                 'costs': {'perKm': 0.85}, 'status': 'outOfService'}""")));
    }

    @Test
    void tooManyRowsAreRefusedWhole() {
        assertThatThrownBy(() -> read("id,lat,lon\n" + "a,1,2\n".repeat(101)))
                .isInstanceOf(TableTooLarge.class)
                .hasMessageContaining("100 rows");
    }
}
