package dev.sortie.api.limits;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The settings under {@code sortie.limits}. Each default lies well above real use. */
@ConfigMapping(prefix = "sortie.limits")
public interface Limits {
    @WithDefault("32")
    int bodyMegabytes();

    /** The most requests, vehicles, positions or events in one call. */
    @WithDefault("10000")
    int batchSize();

    /** What a workbook may unpack to. */
    @WithDefault("128")
    int workbookMegabytes();

    /** Sustained calls of one key or signed-in user on one instance; five seconds' worth may come at once. */
    @WithDefault("2000")
    int callsPerSecond();

    /** Open event streams on one instance. */
    @WithDefault("2000")
    int subscribers();

    /** How long a subscriber may take nothing of what it is sent before it is cut off. */
    @WithDefault("30")
    int stalledSeconds();

    /** The most search time that one call of solve or what-if may ask for. */
    @WithDefault("60")
    int budgetSeconds();

    /** The most requests, and the most vehicles, in a scenario to solve. */
    @WithDefault("10000")
    int solveSize();

    /** Calls of solve and what-if, running or waiting their turn, on one instance. */
    @WithDefault("4")
    int searches();
}
