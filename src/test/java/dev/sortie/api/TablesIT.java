package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class TablesIT {
    private static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    private static final String TABLE = "id,name,lat,lon,deliver water\nr1,=Ordino <b>,42.55,1.53,10\n";

    private final Api op = Api.shared().newOperation("t1");

    @Test
    void aTableIsPreviewedThenImportedAndImportingItAgainChangesNothing() {
        assertThat(csv("/requests?preview=true", TABLE).expect(200).at("/items/0/deliver/water"))
                .isEqualTo("10");
        op.get("/requests/r1").expectProblem(404);

        assertThat(csv("/requests", TABLE).expect(201).at("/0/status")).isEqualTo("planned");
        csv("/requests", TABLE).expect(200);
        assertThat(csv("/requests", TABLE.replace(",10", ",11"))
                        .expectProblem(409)
                        .at("/detail"))
                .contains("r1");
    }

    @Test
    void aTableWithFaultsListsThemAllAndImportsNothing() {
        Answer refused =
                csv("/requests", TABLE + "r2,,north,1.5,1\nr3,,42.5,1.5,many\n").expectProblem(400);

        assertThat(refused.json().path("errors").findValuesAsText("field"))
                .hasSize(2)
                .allMatch(field -> field.contains("row"));
        op.get("/requests/r1").expectProblem(404);
    }

    @Test
    void theCharsetOfTheContentTypeIsHonored() {
        byte[] table = "id;name;lat;lon\nr1;Школа;42,55;1,53\n".getBytes(Charset.forName("KOI8-R"));

        assertThat(op.upload("POST", "/requests", "text/csv; charset=KOI8-R", table)
                        .expect(201)
                        .at("/0/name"))
                .isEqualTo("Школа");
    }

    @Test
    void vehiclesComeFromAWorkbook() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var workbook = new Workbook(bytes, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Fleet");
            String[] cells = {"id", "profile", "start", "t2", "truck", "base"};
            IntStream.range(0, cells.length).forEach(i -> sheet.value(i / 3, i % 3, cells[i]));
        }

        assertThat(op.upload("POST", "/vehicles", XLSX, bytes.toByteArray())
                        .expect(201)
                        .at("/0/route/vehicle"))
                .isEqualTo("t2");
    }

    @Test
    void aPreviewOfJsonStoresNothingEither() {
        assertThat(op.post("/requests?preview=true", Api.need("r1", 1))
                        .expect(200)
                        .at("/items/0/id"))
                .isEqualTo("r1");
        op.post("/requests?preview=true", Api.need("r1", 1).replace("water", "watr"))
                .expectProblem(400);
        op.get("/requests/r1").expectProblem(404);
    }

    @Test
    void thePlanIsExportedWithNamesAsText() {
        csv("/requests", TABLE).expect(201);

        Answer table = op.get("/plan?format=csv").expect(200);
        assertThat(table.header("Content-Disposition")).startsWith("attachment");
        assertThat(table.text())
                .contains("'=Ordino")
                .isEqualTo(op.with("Accept", "text/csv").get("/plan").text());
        assertThat(op.get("/plan?format=sheet").text()).contains("Ordino &lt;b&gt;");
        assertThat(op.with("Accept", "text/html, */*; q=.2").get("/plan").header("Content-Type"))
                .startsWith("application/json");
        op.get("/plan?format=pdf").expectProblem(400);
    }

    @Test
    void aRouteAsGeoJsonHasEachLeg() {
        csv("/requests", TABLE).expect(201);

        Answer route = op.with("Accept", "application/geo+json")
                .get("/vehicles/t1/route")
                .expect(200);

        assertThat(route.header("Content-Type")).startsWith("application/geo+json");
        assertThat(route.json().findValues("coordinates"))
                .extracting(JsonNode::toString)
                .contains("[[1.5,42.5],[1.53,42.55]]");
    }

    private Answer csv(String path, String table) {
        return op.upload("POST", path, "text/csv", table.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void thePreviewSaysWhatEachPolicyWillDo() {
        csv("/requests", TABLE).expect(201);
        String edited = TABLE.replace(",10", ",11") + "r2,Clinic,42.5,1.6,5\n";

        Answer preview = csv("/requests?preview=true&known=amend", edited).expect(200);
        assertThat(preview.json().path("rows").findValuesAsText("action")).containsExactly("amend", "add");
        assertThat(csv("/requests?known=skip", edited).expect(201).at("/0/deliver/water"))
                .isEqualTo("10");
        csv("/requests?known=amend&expect=" + preview.at("/digest"), edited).expectProblem(409);
        String digest = csv("/requests?preview=true&known=amend", edited).at("/digest");
        assertThat(csv("/requests?known=amend&expect=" + digest, edited)
                        .expect(200)
                        .at("/0/deliver/water"))
                .isEqualTo("11");
        csv("/requests?known=again", edited).expectProblem(400);
    }

    @Test
    void aFinishedRowSaysSoAndIsRepeatedOnceForOneKey() {
        csv("/requests", TABLE).expect(201);
        op.call("DELETE", "/requests/r1", null).expect(200);
        assertThat(csv("/requests", TABLE).expect(200).at("/0/warnings/0")).contains("already cancelled");

        Api once = op.with("Idempotency-Key", "today");
        byte[] table = TABLE.getBytes(StandardCharsets.UTF_8);
        assertThat(once.upload("POST", "/requests?known=repeat", "text/csv", table)
                        .expect(201)
                        .at("/0/status"))
                .isEqualTo("planned");
        assertThat(once.upload("POST", "/requests?known=repeat", "text/csv", table)
                        .expect(200)
                        .at("/0/id"))
                .isEqualTo("r1~2");
        assertThat(op.get("/requests").json().path("items")).hasSize(2);
    }

    @Test
    void jsonIsTheSameAfterAPinAndCanBeAmendedInPart() {
        op.post("/requests", Api.need("r1", 1)).expect(201);
        op.put("/requests/r1/pin", "{'vehicle': 't1'}").expect(200);

        op.post("/requests", Api.need("r1", 1)).expect(200);
        op.post("/requests", Api.need("r1", 2)).expectProblem(409);
        Answer amended =
                op.post("/requests?known=amend", "{'id': 'r1', 'notes': 'Dog'}").expect(200);
        assertThat(List.of(amended.at("/notes"), amended.at("/pinnedTo"))).containsExactly("Dog", "t1");
    }

    @Test
    void aMappingComesInTheUrlOrBesideTheFile() {
        String table = "N,O\n42.55,1.53\n";
        String mapping = "{\"columns\": {\"N\": \"lat\", \"O\": \"lon\"}, \"everyRow\": {\"deliver water\": 4}}";
        assertThat(csv("/requests?preview=true", table).expectProblem(400).at("/preview/columns/0/samples/0"))
                .isEqualTo("42.55");

        assertThat(csv("/requests?mapping=" + Api.encode(mapping), table)
                        .expect(201)
                        .at("/0/deliver/water"))
                .isEqualTo("4");
        String encoded = Base64.getEncoder().encodeToString(table.getBytes(StandardCharsets.UTF_8));
        op.post("/requests", "{'table': '" + encoded + "', 'mapping': " + mapping + "}")
                .expect(200);
    }

    @Test
    void aLoadThatNothingLimitsIsAWarningHoweverTheVehicleComes() {
        String vehicle = "{'id': '%s', 'profile': 'truck', 'start': 'base', 'capacity': {'crates': 3}}";

        assertThat(op.put("/vehicles/a", vehicle.formatted("a")).expect(201).at("/warnings/0"))
                .contains("nothing limits its load");
        assertThat(op.post("/vehicles", "[" + vehicle.formatted("b") + "," + vehicle.formatted("c") + "]")
                        .expect(201)
                        .at("/1/warnings/0"))
                .startsWith("Vehicle c ");
        assertThat(csv("/vehicles", "id,capacity crates\nd,3")
                        .expect(201)
                        .json()
                        .at("/0/warnings"))
                .hasSize(1);
        assertThat(op.post("/requests", "{'id': 's', 'size': {'stone': 1}, 'pickup': 'base', 'dropoff': 'base'}")
                        .expect(201)
                        .at("/warnings/0"))
                .contains("no vehicle limits");
    }
}
