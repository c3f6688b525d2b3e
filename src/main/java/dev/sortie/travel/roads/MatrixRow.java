package dev.sortie.travel.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The legs between one point and many others, all in one direction. It is filled once and then only read. */
final class MatrixRow {
    /** In free flow. */
    final float[] seconds;

    final float[] meters;

    /** Null for a leg that meets no change; empty if there are no changes. */
    final @Nullable AlternativePaths[] alternatives;

    MatrixRow(int size, ChangeOverlay overlay) {
        this(new float[size], new float[size], new AlternativePaths[overlay.zones.isEmpty() ? 0 : size]);
    }

    private MatrixRow(float[] seconds, float[] meters, @Nullable AlternativePaths[] alternatives) {
        this.seconds = seconds;
        this.meters = meters;
        this.alternatives = alternatives;
    }

    /** Searches once in free flow and, only if some of those paths meet a change, once more for each outlook. */
    static MatrixRow search(
            RoadGraph graph, ChangeOverlay overlay, SnappedPoint source, boolean backward, List<SnappedPoint> others) {
        return graph.searching(search -> {
            MatrixRow row = new MatrixRow(others.size(), overlay);
            List<Integer> changed = new ArrayList<>();
            List<List<RoadPath>> paths = new ArrayList<>();
            search.run(source, backward, overlay, ChangeOverlay.FREE, others);
            for (int i = 0; i < others.size(); i++) {
                boolean found = search.reach(i);
                row.seconds[i] = (float) search.cost();
                row.meters[i] = found ? (float) search.meters() : 0;
                RoadPath path = found && search.meetsChange() ? search.path() : RoadPath.CLEAR;
                if (!path.isClear()) {
                    changed.add(i);
                    paths.add(new ArrayList<>(List.of(path)));
                }
            }
            List<SnappedPoint> ends = changed.stream().map(others::get).toList();
            for (Predicate<Zone> outlook : ends.isEmpty() ? List.<Predicate<Zone>>of() : overlay.outlooks) {
                search.run(source, backward, overlay, outlook, ends);
                for (int i = 0; i < ends.size(); i++) {
                    paths.get(i)
                            .add(search.reach(i) ? search.path() : paths.get(i).get(0));
                }
            }
            for (int i = 0; i < ends.size(); i++) {
                row.alternatives[changed.get(i)] = new AlternativePaths(paths.get(i));
            }
            return row;
        });
    }

    @Nullable
    AlternativePaths alternatives(int i) {
        return alternatives.length == 0 ? null : alternatives[i];
    }

    void set(int i, MatrixRow from, int j) {
        seconds[i] = from.seconds[j];
        meters[i] = from.meters[j];
        if (alternatives.length > 0) {
            alternatives[i] = from.alternatives(j);
        }
    }

    /** The same free-flow legs with a copy of the alternatives, which the caller then updates for another overlay. */
    MatrixRow under(ChangeOverlay overlay) {
        return new MatrixRow(
                seconds, meters, Arrays.copyOf(alternatives, overlay.zones.isEmpty() ? 0 : seconds.length));
    }
}
