package dev.sortie.dispatch.records;

import dev.sortie.dispatch.Stored;
import dev.sortie.model.Location;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The pickup locations of the most recent shipments, oldest first. Those that came at one instant count once. */
public record RecentPickups(int format, List<Origin> recent) implements Stored {
    public static final RecentPickups NONE = new RecentPickups(FORMAT, List.of());

    private static final int KEPT = 30;
    private static final double MEMORY_SECONDS = 7200;

    public record Origin(Location place, Instant at) {}

    @Override
    public String key() {
        return "origins";
    }

    /** Those of the two hours before {@code now}. */
    public List<Origin> since(Instant now) {
        return recent.stream()
                .filter(origin -> Times.between(origin.at(), now) < MEMORY_SECONDS)
                .toList();
    }

    public RecentPickups with(Location place, Instant at) {
        if (!recent.isEmpty() && recent.get(recent.size() - 1).at().equals(at)) {
            return this;
        }
        Stream<Origin> kept = recent.stream().skip(recent.size() < KEPT ? 0 : 1);
        return new RecentPickups(
                FORMAT, Stream.concat(kept, Stream.of(new Origin(place, at))).toList());
    }
}
