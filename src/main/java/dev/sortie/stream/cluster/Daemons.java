package dev.sortie.stream.cluster;

import java.util.concurrent.ThreadFactory;

/** Threads that have a telling name and never keep the process alive. */
public final class Daemons {
    private Daemons() {}

    public static ThreadFactory named(String name) {
        return work -> {
            var thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
