package dev.sortie.api.limits;

import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.atomic.AtomicBoolean;

/** Tells when a call is over, because it was answered or because its caller went away. */
public final class CallEnd {
    private CallEnd() {}

    /** Runs the action once, and at once if the caller has gone already. */
    public static void then(RoutingContext call, Runnable action) {
        AtomicBoolean ran = new AtomicBoolean();
        Runnable once = () -> {
            if (ran.compareAndSet(false, true)) {
                action.run();
            }
        };
        call.addEndHandler(how -> once.run());
        if (call.response().closed()) {
            once.run();
        }
    }
}
