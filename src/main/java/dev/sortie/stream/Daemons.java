package dev.sortie.stream;

import java.util.concurrent.ThreadFactory;

/** Threads that have a telling name and never keep the process alive. */
final class Daemons {
    private Daemons() {}

    static ThreadFactory named(String name) {
        return work -> {
            var thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
