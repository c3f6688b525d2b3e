package dev.sortie.stream;

import dev.sortie.travel.Atlas;
import jakarta.inject.Singleton;

/** The source of travel times for this instance. */
@Singleton
public final class Maps {
    /** For a dispatcher, which must never wait for the roads. */
    Atlas liveAtlas() {
        return Atlas.withoutMap();
    }

    /** For planning on the caller's own thread. */
    public Atlas exactAtlas() {
        return Atlas.withoutMap();
    }
}
