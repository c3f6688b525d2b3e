package dev.sortie.cli;

import dev.sortie.stream.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code sortie serve}. */
@Command(name = "serve", description = "Runs the dispatch service.", sortOptions = false)
final class ServeCommand implements Callable<Integer> {
    @Mixin
    private ServiceOptions options = new ServiceOptions();

    @Override
    public Integer call() throws IOException {
        Service service = Service.start(options.settings(Path.of("sortie-data")));
        System.err.printf("Sortie is ready at %s, with Kafka at %s%n", service.url(), service.kafka());
        return service.awaitExit();
    }
}
