package dev.sortie.load.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A process of the rig, which can be killed, frozen and started again. Its output is appended to a file. */
public class Child implements AutoCloseable {
    private final ProcessBuilder command;
    private final Path log;
    private final Thread killAtExit = new Thread(this::kill);
    private volatile @Nullable Process process;

    Child(ProcessBuilder command, Path log) {
        this.command = command.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        this.log = log;
        Runtime.getRuntime().addShutdownHook(killAtExit);
    }

    /** The command that runs a class of this class path in a small JVM. */
    static ProcessBuilder java(String mainClass, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(
                jdkTool("java"),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                mainClass));
        words.addAll(arguments);
        return new ProcessBuilder(words);
    }

    public void start() throws IOException {
        process = command.start();
    }

    /** {@code kill -9}. */
    public void kill() {
        Process running = process;
        if (running != null) {
            running.destroyForcibly().onExit().join();
        }
    }

    /** {@code kill -TERM}, and waits for the end. */
    public void stop() {
        running().destroy();
        Wait.until("the process to stop", () -> !running().isAlive());
    }

    public boolean alive() {
        return running().isAlive();
    }

    /** Waits until the process ends by itself, and returns its exit status. */
    public int awaitExit() {
        Wait.until("the process to end", () -> !alive());
        return running().exitValue();
    }

    /** All that the process has printed, in this run and in earlier ones. */
    public String output() {
        try {
            return Files.readString(log);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public void freeze() throws IOException {
        run("sh", "-c", "kill -STOP " + running().pid());
    }

    public void thaw() throws IOException {
        run("sh", "-c", "kill -CONT " + running().pid());
    }

    public Duration cpuTime() {
        return running().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** The heap in use after a full collection. */
    public double liveHeapMegabytes() throws IOException {
        String histogram = run(jdkTool("jcmd"), String.valueOf(running().pid()), "GC.class_histogram");
        Matcher total = Pattern.compile("Total\\s+\\d+\\s+(\\d+)").matcher(histogram);
        return total.find() ? Long.parseLong(total.group(1)) / 1e6 : Double.NaN;
    }

    Process running() {
        return requireNonNull(process, "not started");
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private static String run(String... words) throws IOException {
        Process tool = new ProcessBuilder(words).redirectErrorStream(true).start();
        return new String(tool.getInputStream().readAllBytes(), UTF_8);
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(killAtExit);
    }
}
