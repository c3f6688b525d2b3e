package dev.sortie.api.console;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** The settings under {@code sortie.console}. */
@ConfigMapping(prefix = "sortie.console")
public interface ConsoleSettings {
    /** Where browsers fetch map tiles, such as {@code https://tiles.example.org/{z}/{x}/{y}.png}. */
    Optional<String> tileUrl();

    /** The credit that the tiles' license asks for, as plain text. */
    Optional<String> tileAttribution();
}
