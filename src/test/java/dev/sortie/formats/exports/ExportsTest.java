package dev.sortie.formats.exports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Samples;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Location;
import dev.sortie.model.Report;
import dev.sortie.model.Stop;
import java.io.IOException;
import java.io.StringReader;
import java.time.ZoneId;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

class ExportsTest {
    private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

    private static List<CSVRecord> rows(String csv) throws IOException {
        assertThat(csv).startsWith("\ufeff");
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv.substring(1)))
                .getRecords();
    }

    @Test
    void aPlanHasARowForEachStopAndForWhatIsLeftOut() throws IOException {
        List<CSVRecord> rows = rows(CsvExports.plan(Samples.plan("a, \"b\""), PARIS));
        assertThat(rows).extracting(row -> row.get("type")).containsExactly("visit", "outsourced", "unassigned");
        assertThat(rows).allMatch(CSVRecord::isConsistent);
        assertThat(rows.get(0).toMap())
                .containsEntry("name", "a, \"b\"")
                .containsEntry("lon", "-1.52")
                .containsEntry("arrival", "2026-04-02T10:00:00+02:00")
                .containsEntry("unloaded water", "15");
    }

    @Test
    void historySaysWhoWhenHowMuchAndHowLate() throws IOException {
        Stop stop = Samples.plan("n1").routes().get(0).stops().get(0);
        assertThat(rows(CsvExports.history(
                                List.of(new FinishedStop("t1", stop, Report.Status.DONE, "gps", null)), PARIS))
                        .get(0)
                        .toMap())
                .containsEntry("vehicle", "t1")
                .containsEntry("status", "done")
                .containsEntry("late seconds", "91")
                .containsEntry("actor", "");
    }

    @Test
    void noTextBecomesAFormulaUnderAnySeparator() {
        for (String text : List.of("=1+1", "+376 1", "-2", "@SUM(A1)", " =1", "\t=1", "a;=1", "a\n=1", "a;\"=1")) {
            String csv = CsvExports.plan(Samples.plan(text), PARIS).replace("-1.52", "");
            assertThat(csv).as(text).doesNotContainPattern("[,;\t\n][\" ]*[-=+@]");
        }
    }

    @Test
    void geoJsonPutsLongitudeFirstAndTakesTheLegsShape() {
        JsonNode features = GeoJsonExport.of(
                        Samples.plan("n1").routes(),
                        (route, stop) -> List.of(
                                new Location.Geo(42, 1), route.stops().get(stop).location()))
                .get("features");
        assertThat(JsonText.text(features.at("/0/geometry/coordinates"))).isEqualTo("[[1,42],[-1.52,42.51]]");
        assertThat(features.at("/1/geometry/type").asText()).isEqualTo("Point");
        assertThat(features.at("/1/properties/stop").asText()).isEqualTo("s");
    }

    @Test
    void theRouteSheetShowsLocalTimesAndMarkupAsText() {
        assertThat(RouteSheet.html(Samples.plan("<script>&"), PARIS))
                .contains("leave at 09:55", "10:00–10:10", "15 water", "&lt;script&gt;&amp;")
                .doesNotContain("<script");
    }
}
