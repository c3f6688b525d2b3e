package dev.sortie.travel.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The legs between one spot and many others, all in one direction. It is filled once and then only read. */
final class MatrixRow {
    final float[] seconds;
    final float[] meters;

    /** Null for a leg that no change touches; empty if there are no changes. */
    final @Nullable AlternativePaths[] choices;

    MatrixRow(int size, ChangeOverlay cover) {
        this(new float[size], new float[size], new AlternativePaths[cover.local.isEmpty() ? 0 : size]);
    }

    private MatrixRow(float[] seconds, float[] meters, @Nullable AlternativePaths[] choices) {
        this.seconds = seconds;
        this.meters = meters;
        this.choices = choices;
    }

    /** One search in free flow and, only if a change lies on some of its ways, one for each outlook. */
    static MatrixRow search(
            RoadGraph graph, ChangeOverlay cover, SnappedPoint source, boolean backward, List<SnappedPoint> others) {
        return graph.searching(search -> {
            MatrixRow row = new MatrixRow(others.size(), cover);
            Map<Integer, List<RoadPath>> touched = new LinkedHashMap<>();
            search.run(source, backward, cover, ChangeOverlay.FREE, others);
            for (int i = 0; i < others.size(); i++) {
                boolean found = search.reach(others.get(i));
                row.seconds[i] = found ? (float) search.seconds() : Float.POSITIVE_INFINITY;
                row.meters[i] = found ? (float) search.meters() : 0;
                RoadPath way = found && search.touchesCover() ? search.way() : RoadPath.CLEAR;
                if (!way.clear()) {
                    touched.put(i, new ArrayList<>(List.of(way)));
                }
            }
            if (!touched.isEmpty()) {
                List<SnappedPoint> ends =
                        touched.keySet().stream().map(others::get).toList();
                for (Predicate<Zone> outlook : cover.outlooks) {
                    search.run(source, backward, cover, outlook, ends);
                    touched.forEach((i, ways) -> ways.add(search.reach(others.get(i)) ? search.way() : ways.get(0)));
                }
                touched.forEach((i, ways) -> row.choices[i] = new AlternativePaths(ways));
            }
            return row;
        });
    }

    @Nullable
    AlternativePaths choice(int i) {
        return choices.length == 0 ? null : choices[i];
    }

    void set(int i, MatrixRow from, int j) {
        seconds[i] = from.seconds[j];
        meters[i] = from.meters[j];
        if (choices.length > 0) {
            choices[i] = from.choice(j);
        }
    }

    /** The same free-flow legs, with choices of its own to be brought up to another cover. */
    MatrixRow under(ChangeOverlay cover) {
        return new MatrixRow(seconds, meters, Arrays.copyOf(choices, cover.local.isEmpty() ? 0 : seconds.length));
    }
}
