package dev.sortie.formats.tables;

import static dev.sortie.formats.tables.Importing.only;
import static dev.sortie.formats.tables.Importing.said;
import static dev.sortie.formats.tables.Importing.tree;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.Json;
import dev.sortie.formats.tables.imports.ImportPlan;
import dev.sortie.model.Request;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables with other people's columns. Today is 2 April 2026 in Paris, two hours ahead of UTC. */
class ColumnMeaningsTest {
    private final Importing importing = new Importing();

    /** Bars stand for line ends. */
    private JsonNode read(String table) {
        return importing.oneRequest(table.replace('|', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WKT;name|POINT (1.58 42.53);a",
                "geometry;name|POINT Z (1.58 42.53 900);a",
                "X;Y;name|1.58;42.53;a",
                "name;gps;_gps_latitude;_gps_longitude|a;42.53 1.58 1250 5;42.53;1.58",
                "name;site-where-Latitude;site-where-Longitude|a;42.53;1.58",
                "name;group/spot|a;42.53000 1.58000 0 5",
                "Nom;Location|a;(42.53, 1.58)",
                "name;lon lat|a;1.58, 42.53",
                "name;coordinates|a;42,53 1,58",
                "name;coordinates|a;42°31'48\"N 1°34'48\"E",
                "name;Lien|a;https://www.google.com/maps/place/School/@42.1,1.1,17z/data=!3m1!3d42.53!4d1.58",
                "name;map link|a;https://maps.google.com/?q=42.53%2C1.58",
                "name;map|a;https://www.openstreetmap.org/?mlat=42.53&mlon=1.58#map=12/42.1/1.1",
                "name;address|a;42.53000, 1.58000",
                "Lieu;Nord;Est|#loc+name;#geo +lat;#geo+lon|a;42.53;1.58",
                "Lieu;Nord;Est;Vu|#loc+name;#geo+lat;#geo+lon;oui|a;42.53;1.58;oui",
                "#loc+name;#geo+coord|a;42.53, 1.58",
                "name;latitde;longitude;altitude|a;42.53;1.58;900"
            })
    void aPointIsReadInAnyOfItsForms(String table) {
        JsonNode request = read(table);

        assertThat(request.get("location")).isEqualTo(tree("{'lat': 42.53, 'lon': 1.58}"));
        assertThat(request.get("name").asText()).isEqualTo("a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Water                          ! 60                     ! /deliver        ! {'water': 60}
            Water (litres)                 ! 60                     ! /deliver        ! {'water': 60}
            Number of tents needed         ! 3                      ! /deliver        ! {'tents': 3}
            Tents (kg)                     ! 20                     ! /deliver        ! {'tents': 3}
            deliver water (t)              ! 1.1                    ! /deliver        ! {'water': 1100}
            deliver water                  ! 2 t                    ! /deliver        ! {'water': 2000}
            Tents to collect               ! 4                      ! /collect        ! {'tents': 4}
            Product;Qty;UoM                ! Tent;18;kg             ! /deliver        ! {'tents': 2}
            Weight (lb)                    ! 100                    ! /size           ! {'kg': 45.359237}
            Urgency                        ! Low                    ! /priority       ! 'C'
            priority                       ! Very high              ! /priority       ! 'A'
            Service time                   ! 10                     ! /serviceSeconds ! 600
            Service time                   ! 90 s                   ! /serviceSeconds ! 90
            Duration (h)                   ! 0.5                    ! /serviceSeconds ! 1800
            Date;deadline                  ! 2026-04-09;09:00       ! /deadline       ! '2026-04-09T07:00:00Z'
            Deadline;Time                  ! 2026-04-09;09:00       ! /deadline       ! '2026-04-09T07:00:00Z'
            Delivery date;Delivery time    ! 9 April 2026;9am       ! /deadline       ! '2026-04-09T07:00:00Z'
            Delivery date                  ! 2026-04-09             ! /deadline       ! '2026-04-09T21:59:59Z'
            When;deadline                  ! 2026-04-09;09:00       ! /deadline       ! '2026-04-09T07:00:00Z'
            Day;deadline                   ! Monday;09:00           ! /deadline       ! '2026-04-06T07:00:00Z'
            Date;Due date;Due time         ! 1/1/26;2026-04-09;9:00 ! /deadline       ! '2026-04-09T07:00:00Z'
            Urgent                         ! yes                    ! /priority       ! 'A'
            priority                       ! 2 - Medium             ! /priority       ! 'B'
            dedline                        ! 14:30                  ! /deadline       ! '2026-04-02T12:30:00Z'
            Delivery notes;Remarks         ! Back door;Dog          ! /notes          ! 'Back door\\nDog'
            City;Street;House no           ! Ordino;Carrer Major;3  ! /address        ! 'Carrer Major 3, Ordino'
            Date;Time window               ! 2026-04-09;22:00-02:00 ! /windows        ! [{'from': '2026-04-09T20:00:00Z', 'to': '2026-04-10T00:00:00Z'}]
            Delivery time                  ! 9-11, 2-4 pm           ! /windows/1      ! {'from': '2026-04-02T12:00:00Z', 'to': '2026-04-02T14:00:00Z'}
            window from;window to;deadline ! 22:00;06:00;01:00      ! /deadline       ! '2026-04-02T23:00:00Z'
            tw_start_min                   ! 600                    ! /windows        ! [{'from': '2026-04-02T08:00:00Z'}]
            """)
    void commonColumnsAreRead(String titles, String cells, String pointer, String expected) {
        assertThat(read("id;lat;lon;" + titles + "|n1;42.5;1.5;" + cells).at(pointer))
                .isEqualTo(tree(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Delivered         ! yes
            Deliver to floor  ! ground
            Collector         ! Ana
            Size of household ! 6
            Capacity          ! 500
            Priority area     ! North
            Latest update     ! 2026-01-01
            Date              ! 2026-03-01
            start;end         ! 2026-03-01T10:00;2026-03-01T10:20
            Origin            ! Northern district
            Weight (kg)       ! 10
            Unit              ! kg
            Water level       ! 3
            Collect cash      ! 20
            PIN               ! 560001
            Request           ! More water
            Due               ! 20
            Duration          ! 300
            Date              ! 03/04/2026
            """)
    void aColumnThatOnlyResemblesAKnownOneChangesNothing(String titles, String cells) {
        assertThat(read("id;lat;lon;deliver water;" + titles + "|n1;42.5;1.5;10;" + cells))
                .isEqualTo(read("id;lat;lon;deliver water|n1;42.5;1.5;10"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Tents (litres)  ! 60       ! is in litres, but one tents is 9 kg
            Quantity        ! 60       ! does not say of which goods
            Item            ! water    ! no column says how many
            Item;Quantity   ! soap;3   ! the operation has no such commodity
            Water level     ! 3        ! may count water
            needs/water     ! 1        ! may mean no and yes
            Weight          ! 3        ! has no unit
            Service time    ! 1        ! has no unit of time
            priority        ! 2        ! A is the most urgent
            deliver soap    ! 2        ! Known: tents, water
            item 1;qty 1    ! water;2  ! no column says how many
            """)
    void whatCouldBeMisreadIsAsked(String titles, String cells, String question) {
        ImportPlan<Request> plan = importing.requests("id;lat;lon;" + titles + "\nn1;42.5;1.5;" + cells);

        assertThat(plan.faults()).singleElement().asString().contains(question).doesNotContain("Did you mean");
    }

    @Test
    void theLinesOfOneOrderBecomeOneRequest() {
        for (String id : List.of("order id", "name")) {
            assertThat(read(id + ",lat,lon,item,quantity|a,42.5,1.5,water,60|a,42.5,1.5,tents,2")
                            .get("deliver"))
                    .isEqualTo(tree("{'tents': 2, 'water': 60}"));
        }
        assertThat(said(importing.requests("id,lat,lon,item,quantity\na,42.5,1.5,water,60\na,42.6,1.5,tents,2")))
                .contains("row 3", "has another location");
        assertThat(said(importing.requests("id,lat,lon,item,quantity\na,42.5,1.5,water,60\na,42.5,1.5,water,2")))
                .contains("asks for water too");
    }

    @Test
    void aRowOfUnitsGivesTheUnits() {
        assertThat(read("id,lat,lon,tents,service|,deg,deg,kg,h|a,42.5,1.5,90,2"))
                .isEqualTo(read("id,lat,lon,deliver tents,service minutes|a,42.5,1.5,10,120"));
    }

    @Test
    void senderAndRecipientColumnsMakeAShipment() {
        JsonNode request = read(
                "Ref;Sender name;Origin lat;Origin lng;Pickup date;Recipient phone;Destination;Parcel weight (g);Due"
                        + "|p1;Ana;42.5;1.5;2026-04-09;012;base;500;17:00");

        assertThat(request).isEqualTo(Json.REQUEST.tree(Json.REQUEST.read(tree("""
                {'id': 'p1', 'size': {'kg': 0.5},
                 'pickup': {'location': {'lat': 42.5, 'lon': 1.5}, 'name': 'Ana', 'windows': [{'from': '2026-04-08T22:00:00Z'}]},
                 'dropoff': {'depot': 'base', 'phone': '012', 'deadline': '2026-04-09T15:00:00Z'}}"""))));
    }

    @Test
    void aMappingSettlesColumnsValuesAndRows() {
        importing.mapped("""
                {'columns': {'Wo': 'name', 'N': 'lat', 'column C': 'lon', 'Zelte': {'meaning': 'deliver tents', 'unit': 'l', 'per': 20},
                             'Stufe': {'meaning': 'priority', 'values': {'1': 'A'}}, 'Water': 'ignore'},
                 'everyRow': {'service minutes': 5}, 'cells': {'2': {'N': '42.53'}}, 'leaveOut': [3]}""");

        assertThat(((ObjectNode) read("Wo;N;O;Zelte;Stufe;Water|a;north;1.58;50;1;7|b;;;x;9;"))
                        .without("id")
                        .toString())
                .isEqualTo(tree("""
                {'priority': 'A', 'location': {'lat': 42.53, 'lon': 1.58}, 'serviceSeconds': 300, 'deliver': {'tents': 3}, 'name': 'a'}""").toString());
        assertThat(said(importing.mapped("{'columns': {'lt': 'lat'}}").requests("lat,lon\n1,2")))
                .contains("names a column that the table does not have");
    }

    @Test
    void aTableWithNoTitlesKeepsItsFirstRow() {
        assertThat(importing
                        .mapped("{'columns': {'column B': 'lat', 'column C': 'lon'}}")
                        .requests("a,42.5,1.5\nb,42.6,1.6")
                        .items())
                .hasSize(2);
    }

    @Test
    void doubtfulRowsAreAcceptedWithAWarning() {
        assertThat(said(importing.requests("id,lat,lon,deadline,status,water\na,0,0,2026-01-01,Delivered,")))
                .contains("Row 2: The point is at 0, 0", "deadline has passed", "\"Delivered\"", "asks for no goods");
        assertThat(said(importing.requests("id,lat,lon,Food parcels\na,42.5,1.5,20")))
                .contains("No column gives goods");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Capacity (t)              ! 3.5               ! /capacity ! {'kg': 3500}
            Payload in lbs            ! 1000              ! /capacity ! {'kg': 453.59237}
            capacity                  ! 3 tonnes          ! /capacity ! {'kg': 3000}
            capacity kg               ! 3 t               ! /capacity ! {'kg': 3000}
            Load capacity (t)         ! 3                 ! /capacity ! {'kg': 3000}
            capacity m³               ! 12                ! /capacity ! {'l': 12000}
            Capacity (Pallets)        ! 8                 ! /capacity ! {'pallets': 8}
            cost per load km t        ! 2                 ! /costs    ! {'perLoadKm': {'kg': 0.002}}
            Maximum distance (km)     ! 100               ! /maxMeters ! 100000
            status                    ! In maintenance    ! /status   ! 'outOfService'
            shift from;shift to       ! 22:00;06:00       ! /shift    ! {'from': '2026-04-02T20:00:00Z', 'to': '2026-04-03T04:00:00Z'}
            Date;Shift                ! 2026-04-09;8-17   ! /shift    ! {'from': '2026-04-09T06:00:00Z', 'to': '2026-04-09T15:00:00Z'}
            Start;End                 ! 10:00;18:00       ! /shift/to ! '2026-04-02T16:00:00Z'
            shift;break from;break to;break minutes ! 22:00-06:00;01:00;03:00;30 ! /breaks/0/from ! '2026-04-02T23:00:00Z'
            """)
    void vehiclesColumnsAreRead(String titles, String cells, String pointer, String expected) {
        importing.withCommodities("{'water': {'size': {'kg': 12, 'l': 12}}}");

        assertThat(importing.oneVehicle("Plate;" + titles + "\nt1;" + cells).at(pointer))
                .isEqualTo(tree(expected));
    }

    @Test
    void aNightShiftThatIsRunningBeganYesterday() {
        importing.now = Instant.parse("2026-04-02T01:00:00Z");

        assertThat(importing.oneVehicle("id,shift\nt1,22:00-06:00").get("shift"))
                .isEqualTo(tree("{'from': '2026-04-01T20:00:00Z', 'to': '2026-04-02T04:00:00Z'}"));
    }

    @Test
    void aVehicleThatLimitsNoUnitOfTheGoodsGetsAWarning() {
        assertThat(said(importing.vehicles("id,capacity pallets\nt1,8"))).contains("nothing limits its load");
        assertThat(said(importing.vehicles("id,capacity t\nt1,8"))).doesNotContain("nothing limits");
    }

    @Test
    void vehiclesAreToldFromRequestsByTheirColumns() {
        assertThat(said(importing.vehicles("id,lat,lon,deliver water\na,42.5,1.5,3")))
                .contains("those of requests");
        assertThat(said(importing.requests("id,lat,lon,capacity kg\na,42.5,1.5,3")))
                .contains("those of vehicles");
        assertThat(only(importing.requests("name,lat,lon,capacity people\na,42.5,1.5,300"))
                        .details()
                        .name())
                .isEqualTo("a");
        assertThat(only(importing.mapped("{'holds': 'requests'}").requests("id,lat,lon,capacity kg\na,42.5,1.5,3"))
                        .id())
                .isEqualTo("a");
    }

    @Test
    void aQuantityOfTheOnlyCommodityKeepsItsUnit() {
        importing.withCommodities("{'rice': {'size': {'kg': 50}}}");

        assertThat(read("id,lat,lon,quantity,unit|a,42.5,1.5,2,t").get("deliver"))
                .isEqualTo(tree("{'rice': 40}"));
    }

    @Test
    void aShipmentWhosePickupIsBlankDoesNotStartAtTheDepot() {
        assertThat(said(importing.requests("id,pickup address,lat,lon,weight kg\na,,42.5,1.5,2")))
                .contains("has no pickup");
    }
}
