package dev.sortie.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sortie.formats.JsonText;
import dev.sortie.formats.Value;
import dev.sortie.stream.Topics;
import io.smallrye.config.ConfigMapping;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Shows that the compatibility check reports each kind of break, and lets additions pass. */
class BreakDetectionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public class A {}                         | class A {}                                     | A is a class
            public class A { public void f() {} }     | public class A {}                              | has f()
            public class A { public void f(int i) {} }| public class A { public void f(long i) {} }    | has f(int)
            public interface A { int f(); }           | public interface A { long f(); }               | has f(): int
            public interface A { Set<Long> f(); }     | public interface A { Set<String> f(); }        | Set<Long>
            public interface A { void f(); }          | public interface A { void f() throws Exception; } | has f()
            public class A { public void f() {} }     | public class A { public static void f() {} }   | has f()
            public class A { public void f() {} }     | public class A { public final void f() {} }    | override f()
            public class A { protected void f() {} }  | public class A { void f() {} }                 | subclasses f()
            public class A { public int i; }          | public class A { public final int i = 0; }     | set i
            public class A {}                         | public final class A {}                        | can be extended
            public class A {}                         | public abstract class A {}                     | has new()
            public class A implements Cloneable {}    | public class A {}                              | Cloneable
            public record A(int i) {}                 | public record A(int i, int j) {}               | has new(int)
            public enum A { X, Y }                    | public enum A { X }                            | static Y
            public interface A {}                     | public interface A { void f(); }               | requires f()
            public interface A {}                     | public interface A extends Runnable {}         | requires run()
            public interface A { default void f() {} }| public interface A { void f(); }               | requires f()
            public @interface A {}                    | public @interface A { int f(); }               | requires f()
            public interface A {}                     | public interface A { default void f() {} }     |
            public class A { protected void f() {} }  | public class A { public void f() {} }          |
            public enum A { X }                       | public enum A { X, Y }                         |
            public record A(int i) {} | public record A(int i, int j) { public A(int i) { this(i, 0); } } |
            """)
    void classes(String before, String after, String expected) throws IOException {
        List<String> released = compile("", before, ClassSurface::of).lines();

        expect(compile("", after, ClassSurface::of).breaks(released), expected);
    }

    @Test
    void anInternalPackageJoinsNoPromiseButAReleasedOneCannotBecomeInternal() throws IOException {
        Surface internal = compile("@Internal", "public class A {}", ClassSurface::of);

        assertThat(internal.lines()).isEmpty();
        expect(
                internal.breaks(
                        compile("", "public class A {}", ClassSurface::of).lines()),
                "A is a class");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1v1~1solve                          |                             | POST /v1/solve exists
            /paths/~1v1~1me/get/x-role                  | "viewer"                    | admits driver
            /paths/~1v1~1solve/post/responses/200       |                             | may answer 200
            /components/parameters/sheet/name           | "tab"                       | query:sheet
            /components/parameters/sheet/required       | true                        | requires query:sheet
            /components/schemas/Stop/properties/arrival |                             | Stop .arrival
            /components/schemas/Stop/required           | ["id"]                      | Stop always has arrival
            /components/schemas/Cost/properties/total   | {"type": "string"}          | Cost .total is number
            /components/schemas/Report/properties/status/enum | ["done"]              | may be "failed"
            /components/schemas/Request/required        | ["priority"]                | Request requires priority
            /components/schemas/Id/maxLength            | 64                          | Id requires maxLength 64
            /components/schemas/Id/maxLength            | 256                         |
            /components/schemas/Cost/required           | ["total"]                   |
            /components/schemas/Request/properties/tag  | {"type": "object", "required": ["a"]} |
            /components/schemas/Request/properties/name | {"$ref": "#/components/schemas/Stop/properties/name"} |
            """)
    void routesAndFields(String pointer, String value, String expected) throws IOException {
        JsonNode description = Listing.openApi();
        List<String> released = HttpSurface.of(description, false).lines();
        JsonPointer changed = JsonPointer.compile(pointer);
        var holder = (ObjectNode) description.at(changed.head());
        if (value == null) {
            holder.remove(changed.last().getMatchingProperty());
        } else {
            holder.set(changed.last().getMatchingProperty(), JsonText.parse(value));
        }

        expect(HttpSurface.of(description, true).breaks(released), expected);
    }

    @Test
    void aReaderThatNeedsMoreOrKnowsLess() throws IOException {
        expect(breaksOfReader(vehicle -> vehicle.get("color").required()), "The scenario is accepted");
        expect(breaksOfReader(vehicle -> vehicle.get("maxTrips").required()), "/vehicles/0/maxTrips may be left out");
        expect(breaksOfReader(vehicle -> ((ObjectNode) vehicle.node()).remove("maxTrips")), "maxTrips is written as 2");
    }

    @Test
    void aRenamedTopic() throws IOException {
        List<String> released = Listing.topics(new Topics("sortie.")).lines();

        expect(Listing.topics(new Topics("sortie-")).breaks(released), "sortie.fleet takes vehicle events");
    }

    @Test
    void aRenamedOrNewlyRequiredSetting() throws IOException {
        String mapping = "@io.smallrye.config.ConfigMapping(prefix = \"sortie\") interface A { %s }";
        List<String> released = compile(
                        "",
                        mapping.formatted("Optional<String> tileUrl();") + " class B { String s = \"sortie.map\"; }",
                        SettingSurface::of)
                .lines();

        assertThat(compile("", mapping.formatted("String tiles();"), SettingSurface::of)
                        .breaks(released))
                .containsExactly(
                        "no longer true: sortie.map is a setting or a metric",
                        "no longer true: sortie.tile-url is a setting or a metric",
                        "new: The service requires sortie.tiles");
    }

    @Test
    void aRemovedChangedOrNewlyRequiredFlag() {
        List<String> released =
                command(OptionSpec.builder("--seed").type(int.class)).lines();

        expect(command(OptionSpec.builder("--dice").type(int.class)).breaks(released), "--seed takes a value");
        expect(command(OptionSpec.builder("--seed").type(boolean.class)).breaks(released), "--seed takes a value");
        expect(
                command(OptionSpec.builder("--seed").type(int.class).required(true))
                        .breaks(released),
                "requires --seed");
        expect(command(OptionSpec.builder("--seed", "-s").type(long.class)).breaks(released), null);
    }

    private static Surface command(OptionSpec.Builder option) {
        return CommandSurface.of(new CommandLine(CommandSpec.create().addOption(option.build())));
    }

    private static List<String> breaksOfReader(Consumer<Value> firstVehicle) throws IOException {
        List<String> released = Listing.SCENARIO.current().lines();
        return ScenarioSurface.of(Listing.scenario(), scenario -> {
                    JsonNode copy = scenario.deepCopy();
                    if (copy.has("vehicles")) {
                        firstVehicle.accept(Value.of(copy.at("/vehicles/0")));
                    }
                    return Listing.readAndWrite(copy);
                })
                .breaks(released);
    }

    private static void expect(List<String> breaks, String expected) {
        if (expected == null) {
            assertThat(breaks).isEmpty();
        } else {
            assertThat(breaks).anyMatch(line -> line.contains(expected));
        }
    }

    private Surface compile(String packageMark, String source, Function<ClassFolder, Surface> lister)
            throws IOException {
        Path root = Files.createTempDirectory(folder, "classes");
        Path type = Files.writeString(root.resolve("A.java"), "package dev.sortie; import java.util.*; " + source);
        Path info = Files.writeString(
                root.resolve("package-info.java"), packageMark + " package dev.sortie; @interface Internal {}");
        String libraries = ConfigMapping.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", libraries, "-d", root + "", type + "", info + "");
        assertThat(status).as(source).isZero();
        Files.delete(root.resolve("dev/sortie/Internal.class"));
        try (var loader =
                new URLClassLoader(new URL[] {root.toUri().toURL()}, getClass().getClassLoader())) {
            return lister.apply(new ClassFolder(root, loader));
        }
    }
}
