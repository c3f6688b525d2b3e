package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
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
}
