package dev.sortie.travel.roads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sortie.model.InvalidInput;
import dev.sortie.travel.osm.MapCache;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openstreetmap.osmosis.osmbinary.Fileformat;

class RoadMapTest {
    @TempDir
    Path folder;

    private final List<String> progress = new ArrayList<>();

    private RoadMap.Bounds open(Path file) {
        progress.clear();
        try (RoadMap map = RoadMap.open(file, folder.resolve("data"), progress::add)) {
            assertThat(map.randomPlaces("car", 3, new Random(1))).hasSize(3);
            return map.bounds();
        }
    }

    private void refuses(Path file, String words) {
        assertThatThrownBy(() -> open(file))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContainingAll("--map", file.toString(), words);
    }

    @Test
    void aMapIsImportedOnceAndThenLoadedFromTheDataFolder() throws IOException {
        Path file = TinyMap.write(folder);
        RoadMap.Bounds imported = open(file);
        assertThat(progress)
                .anyMatch(line -> line.contains("reading roads"))
                .anyMatch(line -> line.contains("imported"));
        assertThat(open(file).east()).isCloseTo(imported.east(), org.assertj.core.api.Assertions.within(1e-6));
        assertThat(progress).singleElement().asString().contains("loading from");
    }

    @Test
    void aChangedFileOrADamagedCacheIsImportedAgain() throws IOException {
        Path file = TinyMap.write(folder);
        open(file);
        try (Stream<Path> cached = Files.walk(folder.resolve("data"))) {
            Files.writeString(
                    cached.filter(path -> path.endsWith("edges")).findFirst().orElseThrow(), "rubbish");
        }
        open(file);
        assertThat(progress).anyMatch(line -> line.contains("cache is damaged"));
        open(Files.writeString(file, Files.readString(file).replace("v='40'", "v='50'")));
        assertThat(progress).anyMatch(line -> line.contains("imported"));
    }

    @Test
    void aMissingOrDamagedFileIsRefusedByName() throws IOException {
        refuses(folder.resolve("absent.osm.pbf"), "no such file");
        refuses(Files.writeString(folder.resolve("page.osm.pbf"), "<html>404</html>"), "not in PBF format");
        refuses(Files.writeString(folder.resolve("empty.osm.pbf"), ""), "empty");
        refuses(Files.writeString(folder.resolve("roads.shp"), "x"), ".osm.pbf");
        refuses(Files.writeString(folder.resolve("sea.osm"), "<osm version='0.6'></osm>"), "no roads");
        refuses(
                Files.writeString(
                        folder.resolve("cut.osm"),
                        Files.readString(TinyMap.write(folder)).substring(0, 700)),
                "damaged");
    }

    @Test
    void aDownloadThatIsCutShortOrGarbledIsNotTakenForASmallerMap() throws IOException {
        byte[] header = Fileformat.BlobHeader.newBuilder()
                .setType("OSMData")
                .setDatasize(100)
                .build()
                .toByteArray();
        ByteBuffer block = ByteBuffer.allocate(4 + header.length + 100)
                .putInt(header.length)
                .put(header);
        refuses(Files.write(folder.resolve("cut.osm.pbf"), Arrays.copyOf(block.array(), 60)), "cut short");
        refuses(Files.write(folder.resolve("garbled.osm.pbf"), block.array()), "damaged");
    }

    @Test
    void theBaseMapKeepsTheMainRoadsWhenNotAllFit() {
        RoadMap map = TinyMap.shared();
        assertThat(map.roadsIn(map.bounds(), 100))
                .extracting(RoadMap.Road::kind)
                .contains("primary", "secondary", "footway");
        assertThat(map.roadsIn(map.bounds(), 4)).extracting(RoadMap.Road::kind).containsOnly("primary");
        assertThat(map.roadsIn(new RoadMap.Bounds(0, 0, 1, 1), 100)).isEmpty();
    }

    @Test
    void theCacheOfAnEarlierReleaseIsReplaced() throws IOException {
        Path file = TinyMap.write(folder);
        Path current = new MapCache(file, folder.resolve("data"), progress::add).folder();
        Path earlier = Files.createDirectories(
                current.resolveSibling(current.getFileName().toString().replaceFirst("v\\d+", "v1")));
        Files.writeString(earlier.resolve("edges"), "a graph without access rules");

        open(file);

        assertThat(progress).anyMatch(line -> line.contains("imported"));
        assertThat(earlier).doesNotExist();
    }

    @Test
    void aDamagedHierarchyIsPreparedAgain() throws IOException {
        Path file = TinyMap.write(folder);
        open(file);
        try (Stream<Path> cached = Files.walk(folder.resolve("data"))) {
            Path hierarchy = cached.filter(path -> path.endsWith("hierarchy"))
                    .findFirst()
                    .orElseThrow();
            byte[] bytes = Files.readAllBytes(hierarchy);
            bytes[bytes.length / 2] ^= 1;
            Files.write(hierarchy, bytes);
        }

        open(file);

        assertThat(progress).last().asString().contains("preparing fast routes");
    }
}
