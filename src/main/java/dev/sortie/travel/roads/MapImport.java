package dev.sortie.travel.roads;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.WeightingFactory;
import dev.sortie.model.InvalidInput;
import dev.sortie.travel.osm.MapCache;
import dev.sortie.travel.osm.MapFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Imports the roads of a map file with GraphHopper, or loads them from the cache. */
final class MapImport {

    /** Smaller pieces of network, such as a gated yard, are not snapped to. The largest is always kept. */
    private static final int FEWEST_EDGES = 50;

    private static final String PART = "roads";

    private MapImport() {}

    static GraphHopper open(MapCache cache) {
        if (cache.has(PART)) {
            cache.report("loading from " + cache.folder());
        }
        return cache.open(PART, (folder, stages) -> read(cache.file(), folder, stages), MapImport::load);
    }

    private static GraphHopper load(Path folder) throws IOException {
        GraphHopper hopper = new Hopper(folder, stage -> {}).setAllowWrites(false);
        if (!hopper.load()) {
            throw new IOException("no graph in " + folder);
        }
        return hopper;
    }

    private static void read(Path file, Path folder, Consumer<String> stages) {
        Hopper hopper = new Hopper(folder, stages);
        try {
            hopper.setOSMFile(file.toString()).importOrLoad();
            stages.accept(String.format(
                    Locale.ROOT,
                    "imported %,d road segments",
                    hopper.getBaseGraph().getEdges()));
        } catch (RuntimeException e) {
            throw String.valueOf(e.getMessage()).contains("must not be empty")
                    ? new InvalidInput(
                            "--map",
                            file.toString(),
                            "the file holds no roads",
                            "Use an extract that covers the operation's area and includes its highways.")
                    : MapFile.damaged(file, e);
        } finally {
            hopper.close();
        }
    }

    /** GraphHopper with Sortie's rules, which reports each stage of an import. */
    private static final class Hopper extends GraphHopper {
        private final Consumer<String> stages;

        Hopper(Path folder, Consumer<String> stages) {
            this.stages = stages;
            setGraphHopperLocation(folder.toString());
            setEncodedValuesString(RoadRules.ENCODED_VALUES);
            setProfiles(RoadRules.VEHICLES.stream().map(Profile::new).toList());
            setMinNetworkSize(FEWEST_EDGES);
            getReaderConfig().setParseWayNames(false);
        }

        @Override
        protected WeightingFactory createWeightingFactory() {
            return (profile, hints, noTurnCosts) -> new RoadRules(profile.getName(), getEncodingManager());
        }

        @Override
        protected void importOSM() {
            stages.accept("step 1 of 3, reading roads");
            super.importOSM();
        }

        @Override
        protected void cleanUp() {
            stages.accept("step 2 of 3, finding the connected networks");
            super.cleanUp();
        }

        @Override
        protected void postProcessing(boolean closeEarly) {
            stages.accept("step 3 of 3, indexing");
            super.postProcessing(closeEarly);
        }
    }
}
