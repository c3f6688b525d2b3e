package dev.sortie.formats.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.formats.Json;
import dev.sortie.formats.Samples;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Request;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookImportTest {
    private static Imported<Request> read(byte[] file, Map<String, String> options) {
        return Tables.requests(file, Samples.OPERATION, Samples.NOW, TableOptions.of(options::get, 100, 100_000));
    }

    private static Worksheet needs(Workbook workbook, String name) {
        Worksheet sheet = workbook.newWorksheet(name);
        sheet.value(0, 0, "Needs");
        List<String> titles =
                List.of("id", "lat", "lon", "deadline", "window from", "service minutes", "carrier price");
        for (int i = 0; i < titles.size(); i++) {
            sheet.value(2, i + 1, titles.get(i));
        }
        sheet.value(3, 1, 7);
        sheet.style(3, 1).format("000").set();
        sheet.value(3, 2, 42.506);
        sheet.value(3, 3, "1,52");
        sheet.value(3, 4, LocalDateTime.of(2026, 4, 3, 14, 30));
        sheet.style(3, 4).format("mm/dd/yy h:mm").set();
        sheet.value(3, 5, 0.375);
        sheet.style(3, 5).format("hh:mm").set();
        sheet.value(3, 6, 0.1 + 0.2);
        sheet.value(3, 7, 1.125);
        sheet.style(3, 7).format("0.000 \"USD\"").set();
        return sheet;
    }

    @Test
    void typedCellsAreReadByTheirValuesFromTheSheetThatHoldsTheTable() {
        Imported<Request> imported = read(
                Samples.workbook(workbook -> {
                    workbook.newWorksheet("Read me").value(0, 0, "Fill in the next sheet");
                    needs(workbook, "Needs");
                }),
                Map.of());
        assertThat(imported.faults()).isEmpty();
        assertThat(imported.items()).containsExactly(Json.REQUEST.read(Samples.json("""
                {'id': '007', 'location': {'lat': 42.506, 'lon': 1.52}, 'deadline': '2026-04-03T12:30:00Z',
                 'windows': [{'from': '2026-04-02T07:00:00Z'}], 'serviceSeconds': 18, 'carrierPrice': 1.125}""")));
    }

    @Test
    void twoSheetsOfRequestsNeedAChoice() {
        byte[] file = Samples.workbook(workbook -> {
            needs(workbook, "North");
            needs(workbook, "South").value(3, 1, "s1");
        });
        assertThat(read(file, Map.of()).faults().get(0)).hasMessageContaining("North, South");
        assertThat(read(file, Map.of("sheet", "south")).items())
                .extracting(Request::id)
                .containsExactly("s1");
    }

    @Test
    void aFormulaWithNoSavedResultIsNotTakenAsEmpty() {
        byte[] file = Samples.workbook(workbook -> needs(workbook, "Needs").formula(3, 6, "2*5"));
        assertThat(read(file, Map.of()).faults())
                .singleElement()
                .extracting(InvalidInput::field)
                .isEqualTo("row 4, column G (service minutes)");
    }

    @Test
    void aSmallFileThatUnpacksPastTheLimitIsRefused() {
        byte[] file = Samples.workbook(workbook -> needs(workbook, "Needs").value(0, 0, "x".repeat(1_000_000)));
        assertThat(file.length).isLessThan(10_000);
        assertThatThrownBy(() -> read(file, Map.of())).isInstanceOf(TableTooLarge.class);
    }

    @Test
    void aCellBeyondTheLastColumnIsRefusedBeforeRoomIsMadeForIt() {
        byte[] file = Samples.withSheet(
                Samples.workbook(workbook -> needs(workbook, "Needs")),
                xml -> Samples.utf8(new String(xml, StandardCharsets.UTF_8).replace("r=\"A1\"", "r=\"ZZZZZZ1\"")));
        assertThat(read(file, Map.of()).faults().get(0)).hasMessageContaining("damaged");
    }

    @Test
    void aFileCutShortIsCalledDamaged() {
        byte[] file = Samples.workbook(workbook -> needs(workbook, "Needs"));
        assertThat(read(Arrays.copyOf(file, file.length / 2), Map.of()).faults().get(0))
                .hasMessageContaining("damaged");
    }
}
