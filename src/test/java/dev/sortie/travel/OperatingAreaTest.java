package dev.sortie.travel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.model.Anchor;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Profile;
import dev.sortie.model.Vehicle;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OperatingAreaTest {
    private final OperatingArea area = new OperatingArea(
            Operation.of("op", Map.of("van", Profile.line(30)), Map.of(), List.of()),
            List.of(Vehicle.of("v", "van", new Anchor.At(new Location.Geo(42.5, 1.5)))));

    @Test
    void aPointWithinADaysDriveIsNotFlagged() {
        assertThat(area.warning(new Location.Geo(41.4, 2.2))).isNull();
    }

    @Test
    void aFarPointThatWouldFitSwappedGetsTheHint() {
        assertThat(area.warning(new Location.Geo(1.52, 42.51))).contains("swapped", "lat 42.51000, lon 1.52000");
    }

    @Test
    void anyOtherFarPointIsFlaggedWithoutIt() {
        assertThat(area.warning(new Location.Geo(-33.9, 151.2)))
                .contains("km from the nearest")
                .doesNotContain("swapped");
    }
}
