package dev.sortie.formats.classic;

import static dev.sortie.formats.Samples.LI_LIM;
import static dev.sortie.formats.Samples.SOLOMON;
import static dev.sortie.formats.Samples.VRPLIB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.formats.Samples;
import dev.sortie.model.InvalidInput;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstanceTest {
    private static Instance read(String text) {
        return Instance.read(Samples.utf8(text));
    }

    private static String explicit(String layout, String weights, int depot) {
        return "DIMENSION: 4\nTYPE: ATSP\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout
                + "\nEDGE_WEIGHT_SECTION\n" + weights.replace(",", "\n") + "\nDEPOT_SECTION\n" + depot + "\n-1\n";
    }

    @Test
    void solomonsColumnsAreRead() {
        Instance instance = read(SOLOMON);
        assertThat(instance)
                .extracting(Instance::name, Instance::vehicles, Instance::capacity)
                .containsExactly("T3", 2, 10.0);
        assertThat(instance.nodes()).hasSize(4).element(2).isEqualTo(new Instance.Node(6, 8, 3, 20, 30, 1, 0, false));
    }

    @Test
    void howAFileWasSavedChangesNothing() {
        for (String text : List.of(SOLOMON, LI_LIM, VRPLIB)) {
            assertThat(read("\ufeff" + text.replace("\n", " \r\n\r\n") + "\u001a"))
                    .isEqualTo(read(text));
            assertThat(read(text.replace(" ", "\t").replace("\n", "\r"))).isEqualTo(read(text));
            assertThat(Instance.read(text.getBytes(StandardCharsets.UTF_16LE))).isEqualTo(read(text));
        }
        assertThat(read(VRPLIB.replace(" : ", ":")
                        .replace("_SECTION", "_SECTION :")
                        .replace("EOF", "")))
                .isEqualTo(read(VRPLIB));
        assertThat(read(SOLOMON.replaceFirst("(?s)VEHICLE.*?10", "VEHICLE NUMBER 2\nCAPACITY 10.0")))
                .isEqualTo(read(SOLOMON));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FULL_MATRIX    | 9999 1 2 3,1 9999 4 5 2,4 9999 6 3 5 6 9999
            UPPER_ROW      | 1 2 3,4 5,6
            LOWER_COL      | 1 2 3 4 5 6
            LOWER_ROW      | 1,2 4,3 5 6
            UPPER_COL      | 1 2,4 3,5 6
            UPPER_DIAG_ROW | 0 1 2 3,0 4 5,0 6,0
            LOWER_DIAG_COL | 0 1 2 3 0 4 5 0 6 0
            LOWER_DIAG_ROW | 0,1 0,2 4 0,3 5 6 0
            UPPER_DIAG_COL | 0 1 0 2 4 0 3 5 6 0
            """)
    void everyLayoutGivesTheSameMatrix(String layout, String weights) {
        assertThat(read(explicit(layout, weights, 1)).matrix())
                .isDeepEqualTo(new double[][] {{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}});
    }

    @Test
    void aDepotThatIsNotFirstTakesItsRowAndColumnToTheFront() {
        assertThat(read(explicit("FULL_MATRIX", "0 12 13 14,21 0 23 24,31 32 0 34,41 42 43 0", 3))
                        .matrix())
                .isDeepEqualTo(new double[][] {{0, 31, 32, 34}, {13, 0, 12, 14}, {23, 21, 0, 24}, {43, 41, 42, 0}});
    }

    @Test
    void roundingIsTheUsersChoice() {
        assertThat(Stream.of(Rounding.values()).map(rounding -> read(SOLOMON).distance(0, 3, rounding)))
                .containsExactly(Math.sqrt(2), 1.4, 1.0);
    }

    @Test
    void aDamagedOrDifferentProblemIsRefusedWithItsLine() {
        Map.of(
                        SOLOMON.replace("20        30", "30"),
                        "line 12: has 6 values",
                        SOLOMON.replace("20        30", "40        30"),
                        "line 12: the window ends",
                        SOLOMON.replace("20        30", "2O        30"),
                        "line 12: \"2O\" is not a number",
                        LI_LIM.replace("-5", "-4"),
                        "line 3: does not match its partner",
                        VRPLIB.replace("3 4 3\n", ""),
                        "line 8: has 2 rows, but DIMENSION is 3",
                        VRPLIB.replace("1\n-1", "1\n2\n-1"),
                        "line 16: must name one of the nodes",
                        VRPLIB.replace("EOF", "BACKHAUL_SECTION\n2"),
                        "line 19: Sortie does not read this section",
                        VRPLIB.replace("CAPACITY : 10\n", ""),
                        "CAPACITY: is missing",
                        explicit("LOWER_ROW", "1 2 3", 1),
                        "line 5: has 3 values")
                .forEach((text, said) -> assertThatThrownBy(() -> read(text))
                        .isInstanceOf(InvalidInput.class)
                        .hasMessageStartingWith(said));
    }
}
