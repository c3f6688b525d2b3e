package dev.sortie.travel.roads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The legs between one spot and many others, all in one direction. It is filled once and then only read. */
final class Row {
    final float[] seconds;
    final float[] meters;

    /** Null for a leg that no change touches; empty if there are no changes. */
    final @Nullable Choice[] choices;

    Row(int size, Cover cover) {
        this(new float[size], new float[size], new Choice[cover.local.isEmpty() ? 0 : size]);
    }

    private Row(float[] seconds, float[] meters, @Nullable Choice[] choices) {
        this.seconds = seconds;
        this.meters = meters;
        this.choices = choices;
    }

    /** One search in free flow and, only if a change lies on some of its ways, one for each outlook. */
    static Row search(RoadGraph graph, Cover cover, Spot source, boolean backward, List<Spot> others) {
        return graph.searching(search -> {
            Row row = new Row(others.size(), cover);
            Map<Integer, List<Way>> touched = new LinkedHashMap<>();
            search.run(source, backward, cover, Cover.FREE, others);
            for (int i = 0; i < others.size(); i++) {
                boolean found = search.reach(others.get(i));
                row.seconds[i] = found ? (float) search.seconds() : Float.POSITIVE_INFINITY;
                row.meters[i] = found ? (float) search.meters() : 0;
                Way way = found && search.touchesCover() ? search.way() : Way.CLEAR;
                if (!way.clear()) {
                    touched.put(i, new ArrayList<>(List.of(way)));
                }
            }
            if (!touched.isEmpty()) {
                List<Spot> ends = touched.keySet().stream().map(others::get).toList();
                for (Predicate<Zone> outlook : cover.outlooks) {
                    search.run(source, backward, cover, outlook, ends);
                    touched.forEach((i, ways) -> ways.add(search.reach(others.get(i)) ? search.way() : ways.get(0)));
                }
                touched.forEach((i, ways) -> row.choices[i] = new Choice(ways));
            }
            return row;
        });
    }

    @Nullable
    Choice choice(int i) {
        return choices.length == 0 ? null : choices[i];
    }

    void set(int i, Row from, int j) {
        seconds[i] = from.seconds[j];
        meters[i] = from.meters[j];
        if (choices.length > 0) {
            choices[i] = from.choice(j);
        }
    }

    /** The same free-flow legs, with choices of its own to be brought up to another cover. */
    Row under(Cover cover) {
        return new Row(seconds, meters, Arrays.copyOf(choices, cover.local.isEmpty() ? 0 : seconds.length));
    }
}
