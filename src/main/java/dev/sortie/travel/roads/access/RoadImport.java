package dev.sortie.travel.roads.access;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.util.AllEdgesIterator;
import com.graphhopper.util.FetchMode;
import com.graphhopper.util.shapes.BBox;
import dev.sortie.model.InvalidInput;
import dev.sortie.model.Profile;
import dev.sortie.travel.osm.MapCache;
import dev.sortie.travel.osm.MapFile;
import dev.sortie.travel.roads.graph.ArcWeighting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Imports the roads of a map file with GraphHopper, or loads them from the cache. */
public final class RoadImport {

    private static final String PART = "roads";
    private static final double MARGIN_DEGREES = 1e-5;

    private RoadImport() {}

    public static GraphHopper open(MapCache cache) {
        if (cache.has(PART)) {
            cache.report("loading from " + cache.folder());
        }
        return cache.open(PART, (folder, stages) -> read(cache.file(), folder, stages), RoadImport::load);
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
            setImportRegistry(new RoadTags());
            setEncodedValuesString(RoadTags.ENCODED_VALUES);
            // GraphHopper insists on one profile. Sortie applies its own to the stored values.
            setProfiles(new com.graphhopper.config.Profile("car"));
        }

        @Override
        protected WeightingFactory createWeightingFactory() {
            return (profile, hints, noTurnCosts) -> new ArcWeighting(
                    new RoadRules(new Profile.Roads(profile.getName()), getEncodingManager())::seconds);
        }

        @Override
        protected void importOSM() {
            stages.accept("reading roads");
            super.importOSM();
        }

        /**
         * GraphHopper would mark unconnected roads here, but that depends on the profile and is left to RoadNetwork. This
         * widens the graph's bounds instead: they hold only its junctions, and the index would miss a bend beyond them.
         */
        @Override
        protected void cleanUp() {
            BBox bounds = getBaseGraph().getBounds();
            for (AllEdgesIterator edge = getBaseGraph().getAllEdges(); edge.next(); ) {
                edge.fetchWayGeometry(FetchMode.PILLAR_ONLY)
                        .forEach(bend -> bounds.update(bend.getLat(), bend.getLon()));
            }
            // The index would also ignore bounds with no width or no height, as on a map of one straight road.
            bounds.update(bounds.maxLat + MARGIN_DEGREES, bounds.maxLon + MARGIN_DEGREES);
        }

        @Override
        protected void postProcessing(boolean closeEarly) {
            stages.accept("indexing roads");
            super.postProcessing(closeEarly);
        }
    }
}
