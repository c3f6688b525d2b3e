package dev.sortie.load.drills;

import dev.sortie.load.rig.Instance;
import dev.sortie.load.rig.Pacer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Asks every instance once a second for its liveness and for one read. Both must succeed whatever Kafka does. */
final class Probes implements AutoCloseable {
    private final Map<String, Integer> failures = new ConcurrentHashMap<>();
    private final AtomicInteger rounds = new AtomicInteger();
    private final Pacer pacer;

    Probes(List<Instance> instances, String readPath) {
        pacer = new Pacer(1, due -> {
            for (Instance instance : instances) {
                for (String path : List.of("/q/health/live", "/q/health/ready", readPath)) {
                    Instance.Answer answer = instance.get(path);
                    if (answer.status() != 200) {
                        failures.merge(path + " got " + answer, 1, Integer::sum);
                    }
                }
            }
            rounds.incrementAndGet();
        });
    }

    /** Stops, prints a summary, and returns the faults. */
    List<String> finish() {
        pacer.close();
        System.out.printf("probed liveness and a read on each instance %d times%n", rounds.get());
        return failures.entrySet().stream()
                .map(failure -> failure.getValue() + " times " + failure.getKey())
                .toList();
    }

    @Override
    public void close() {
        pacer.close();
    }
}
