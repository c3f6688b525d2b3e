package dev.sortie.travel.roads;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.sortie.formats.Json;
import dev.sortie.model.Area;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.TravelChange;
import dev.sortie.travel.Underway;
import dev.sortie.travel.Ways;
import dev.sortie.travel.osm.MapSketch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which roads a profile uses. Each test has a map of its own. */
class AccessTest {
    private static final String STREET = "highway=residential";

    @TempDir
    Path folder;

    private RoadMap map;

    private Ways ways(MapSketch sketch, String profile, TravelChange... changes) throws IOException {
        map = map == null ? RoadMap.open(sketch.write(folder)) : map;
        Operation operation =
                Json.OPERATION.read(("{'id': 'op', 'profiles': {'p': {" + profile + "}}}").replace('\'', '"'));
        return map.exactAtlas().travel(operation, List.of(changes)).ways("p");
    }

    /** A town of four blocks at the origin, so that it is the largest network of the map. */
    private static MapSketch town() {
        MapSketch sketch = new MapSketch();
        for (double line = -0.4; line < 0.1; line += 0.2) {
            double at = Math.rint(line * 10) / 10;
            sketch.way(STREET, -0.4, at, -0.2, at, 0, at).way(STREET, at, -0.4, at, -0.2, at, 0);
        }
        return sketch;
    }

    /**
     * The road under test appears twice: as a shortcut of 2 km past a detour of 8 km, and as the only way to a site. It is
     * {@code open} to all, {@code local} for reaching the site alone, or else closed with a message that has these words.
     */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            car;   access=private;                                     ; ;                      local
            car;   access=private;                                     ; 'allow': ['private'];  open
            car;   access=private;                                     ; 'avoid': ['private'];  `avoid`
            car;   access=destination;                                 ; ;                      local
            car;   access=no;                                          ; ;                      `roads`
            car;   access=private|motor_vehicle=yes;                   ; ;                      open
            car;   motor_vehicle=no|hgv=yes;                           ; ;                      closed to a car
            car;   highway=pedestrian|motor_vehicle=delivery;          ; ;                      local
            car;   hgv=private|maxweight=3|maxheight=2;                ; ;                      open
            car;   maxheight=2;                                        ; 'heightMeters': 2.4;   `heightMeters` is 2.4
            car;   ;                             barrier=gate|access=private; ;                 local
            car;   ;                  barrier=gate|access=private|locked=yes; ;                 closed to a car
            car;   ;                                         barrier=bollard; ;                 closed to a car
            car;   ;                                            barrier=gate; ;                 open
            truck; motor_vehicle=no|hgv=yes;                           ; ;                      open
            truck; motorcar=no;                                        ; ;                      closed to a truck
            truck; motor_vehicle=delivery;                             ; ;                      local
            truck; hgv=destination;                                    ; ;                      local
            truck; hgv=agricultural;                                   ; ;                      closed to a truck
            truck; hgv=private;                                        ; ;                      `allow`
            truck; hgv=private;                                        ; 'allow': ['private'];  open
            truck; maxweight=7.5;                                      ; ;                      weight limit of 7.5 t
            truck; maxweight=7,5;                                      ; ;                      `tonnes` is 12
            truck; maxweight=7.5;                                      ; 'tonnes': 7.5;         open
            truck; maxweight=15;                                       ; 'tonnes': 26;          `tonnes` is 26
            truck; maxweight=7.5|maxweight:conditional=none @ delivery; ; ;                     local
            truck; maxweight=7.5|maxweight:destination=none;           ; ;                      local
            truck; hgv:conditional=destination @ (weight>7.5);         ; ;                      local
            truck; hgv:conditional=no @ (weight>7.5);                  ; ;                      `tonnes`
            truck; maxheight=3.45;                                     ; ;                      height limit of 3.45 m
            truck; maxwidth=2.2;                                       ; ;                      `widthMeters`
            truck; ;                barrier=height_restrictor|maxheight=2.1; ;                  `heightMeters` is 3.5
            truck; ;                barrier=height_restrictor|maxheight=2.1; 'heightMeters': 2; open
            truck; ;                              barrier=height_restrictor; ;                  height limit of 2.2 m
            truck; smoothness=impassable;                              ; 'allow': ['track'];    impassable
            truck; 4wd_only=yes;                                       ; ;                      rough track
            truck; highway=track;                                      ; ;                      open
            truck; highway=track;                                      ; 'avoid': ['track'];    `avoid`
            truck; highway=track|tracktype=grade4;                     ; ;                      `allow`
            truck; highway=track|tracktype=grade4;                     ; 'allow': ['track'];    open
            truck; ford=yes;                                           ; ;                      open
            truck; ;                                               ford=yes; 'avoid': ['ford']; `avoid`
            truck; toll:hgv=yes;                                       ; 'avoid': ['toll'];     `avoid`
            car;   toll:hgv=yes;                                       ; 'avoid': ['toll'];     open
            truck; route=ferry|duration=00:04;                         ; ;                      open
            truck; route=ferry|duration=00:04;                         ; 'avoid': ['ferry'];    `avoid`
            bike;  access=private;                                     ; ;                      local
            bike;  smoothness=impassable;                              ; ;                      impassable
            foot;  access=destination|smoothness=impassable;           ; ;                      open
            """)
    void aRoadIsOpenLocalOrClosed(String vehicle, String wayTags, String nodeTags, String settings, String expected)
            throws IOException {
        String road =
                wayTags == null ? STREET : wayTags.matches("(highway|route)=.*") ? wayTags : STREET + "|" + wayTags;
        MapSketch sketch = town().way(STREET, 0, 0, 0, 3, 2, 3, 2, 0, 2, -1)
                .way(road, 0, 0, 1, 0, 2, 0)
                .way(road, 2, -1, 2, -2, 2, -3)
                .way(STREET, 2, -3, 2, -4);
        if (nodeTags != null) {
            sketch.node(nodeTags, 1, 0).node(nodeTags, 2, -2);
        }
        Ways ways = ways(sketch, "'roads': '" + vehicle + "'" + (settings == null ? "" : ", " + settings));

        assertThat(ways.meters(at(0, 0), at(2, -1))).isCloseTo(expected.equals("open") ? 3000 : 9000, within(20.0));
        if (expected.equals("open") || expected.equals("local")) {
            assertThat(ways.meters(at(2, -1), at(2, -3.8))).isCloseTo(2800, within(20.0));
            assertThat(ways.meters(at(2, -3.8), at(2, -1))).isCloseTo(2800, within(20.0));
        } else {
            assertThat(ways.whyUnreachable(at(0, 0), at(2, -3.8), 0)).contains(expected);
            assertThat(ways.whyUnreachable(at(2, -3.8), at(0, 0), 0)).contains(expected);
            assertThat(ways.doubt(at(2, -3.8))).contains(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "highway=primary|tunnel=yes",
        "highway=primary|bridge=viaduct",
        "highway=motorway|oneway=no",
        "route=ferry"
    })
    void aSiteIsServedFromAStreetAndNotFromARoadWhereNobodyCanStop(String through) throws IOException {
        Ways ways = ways(
                town().way(STREET, 0, 0, 5, 0, 5, -0.1)
                        .way(through, 5, -0.1, -3, -0.1)
                        .way(STREET, -3, -0.1, -4, -0.1),
                "'roads': 'car'");
        Location site = at(-0.3, -0.11);

        assertThat(ways.meters(at(0, 0), site)).isCloseTo(500, within(5.0));
        assertThat(ways.meters(Underway.leaving(site, at(0, 0), 0))).isCloseTo(500, within(5.0));
        // With no street in reach the road itself serves, and a vehicle that is seen on it is not lifted to the street.
        assertThat(ways.meters(at(0, 0), at(-1.5, -0.1))).isCloseTo(11_600, within(20.0));
        assertThat(ways.meters(ways.seen(Underway.leaving(at(-4, -0.1), at(0, 0), 0), site, 60)))
                .isCloseTo(10_400, within(20.0));
    }

    @Test
    void aClosureDoesNotOpenAPrivateRoadToThroughTraffic() throws IOException {
        MapSketch sketch =
                town().way(STREET, 0, 0, 0, 3, 2, 3, 2, 0, 2, -1).way(STREET + "|access=private", 0, 0, 1, 0, 2, 0);
        TravelChange slide = new TravelChange("slide", null, null, 0, new Area.Circle(at(1, 3), 50), false);

        assertThat(ways(sketch, "'roads': 'car'", slide).whyUnreachable(at(0, 0), at(2, -1), 0))
                .contains("'slide'");
        assertThat(ways(sketch, "'roads': 'car', 'allow': ['private']", slide).meters(at(0, 0), at(2, -1)))
                .isCloseTo(3000, within(5.0));
    }

    @Test
    void aMapOfOneStraightRoadCanBeClosed() throws IOException {
        TravelChange slide = new TravelChange("slide", null, null, 0, new Area.Circle(at(1, 0), 50), false);

        assertThat(ways(new MapSketch().way(STREET, 0, 0, 2, 0), "'roads': 'car'", slide)
                        .arrival(at(0, 0), at(2, 0), 0))
                .isInfinite();
    }

    @Test
    void aPickedBridgeClosesBothCarriagewaysAndNoOtherRoad() throws IOException {
        String bridge = "highway=primary|oneway=yes|bridge=yes|name=Pont Neuf|maxweight=3";
        MapSketch sketch = town().way(STREET, 0, 0, 0, 0.02, 0, 3, 2, 3, 2, 0.02, 2, 0)
                .way(bridge, 0, 0, 2, 0)
                .way(bridge, 2, 0.02, 0, 0.02)
                .way(STREET, 0, -0.4, 1, -0.4, 1, 1);
        ways(sketch, "'roads': 'car'");
        List<RoadStretch> picked = map.stretchesAt(at(0.5, -0.005), 20);
        TravelChange[] closures = picked.stream()
                .map(stretch -> new TravelChange(stretch.link().toString(), null, null, 0, stretch.link(), false))
                .toArray(TravelChange[]::new);

        assertThat(picked)
                .extracting(RoadStretch::name, RoadStretch::kind)
                .containsExactly(tuple("Pont Neuf", "bridge"), tuple("Pont Neuf", "bridge"));
        for (String vehicle : List.of("car", "truck")) {
            Ways closed = ways(sketch, "'roads': '" + vehicle + "'", closures);
            assertThat(closed.meters(at(0, -0.1), at(2, 0.1))).isCloseTo(8000, within(10.0));
            assertThat(closed.arrival(at(2, 0.1), at(0, -0.1), 0)).isBetween(900.0, 1100.0);
            assertThat(closed.arrival(at(0, 0), at(1, 0.9), 0))
                    .as("the street under the bridge")
                    .isFinite();
        }
        assertThat(map.stretchesAt(at(9, 9), 20)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            'roads': 'truck', 'avoid': ['ferries'];                 profiles.p.avoid[0]
            'roads': 'truck', 'avoid': ['ford'], 'allow': ['ford']; so does allow
            'roads': 'truck', 'tonnes': 12000;                      profiles.p.tonnes
            'speedKph': 40, 'heightMeters': 3;                      applies only with roads
            """)
    void aBadProfileIsRefusedByField(String profile, String words) {
        assertThatThrownBy(() -> ways(town(), profile))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(words);
    }
}
