package dev.sortie.dispatch;

import dev.sortie.model.Location;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Where shipments have lately been arising, oldest first. Those that came at one instant count once. */
record Origins(int format, List<Origin> recent) implements Stored {
    static final Origins NONE = new Origins(FORMAT, List.of());

    private static final int KEPT = 30;
    private static final double MEMORY_SECONDS = 7200;

    record Origin(Location place, Instant at) {}

    @Override
    public String key() {
        return "origins";
    }

    /** Those of the two hours before {@code now}. */
    List<Origin> since(Instant now) {
        return recent.stream()
                .filter(origin -> Times.between(origin.at(), now) < MEMORY_SECONDS)
                .toList();
    }

    Origins with(Location place, Instant at) {
        if (!recent.isEmpty() && recent.get(recent.size() - 1).at().equals(at)) {
            return this;
        }
        Stream<Origin> kept = recent.stream().skip(recent.size() < KEPT ? 0 : 1);
        return new Origins(
                FORMAT, Stream.concat(kept, Stream.of(new Origin(place, at))).toList());
    }
}
