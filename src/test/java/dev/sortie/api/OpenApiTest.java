package dev.sortie.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sortie.api.access.Allowed;
import dev.sortie.api.access.Open;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    @Test
    void theDescriptionHasExactlyTheRealRoutesWithTheirRoles() {
        List<String> real = new ClassFileImporter()
                .importPackages("dev.sortie.api").stream()
                        .filter(type -> type.isAnnotatedWith(Path.class))
                        .map(JavaClass::reflect)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .flatMap(OpenApiTest::describe)
                        .distinct()
                        .toList();

        assertThat(Described.all())
                .extracting(route -> route + " " + route.role())
                .containsExactlyInAnyOrderElementsOf(real);
    }

    @Test
    void everyExampleFitsItsSchemaAndEveryBodyHasOne() {
        for (JsonNode holder : Described.DOCUMENT.findParents("example")) {
            Schemas.check("an example", holder.path("example"), holder.path("schema"));
        }
        assertThat(Described.all())
                .filteredOn(route -> route.operation().has("requestBody"))
                .allMatch(route -> route.body() != null);
    }

    private static Stream<String> describe(Method route) {
        Path own = route.getAnnotation(Path.class);
        String path = route.getDeclaringClass().getAnnotation(Path.class).value() + (own == null ? "" : own.value());
        Allowed allowed = route.getAnnotation(Allowed.class);
        String role =
                allowed != null ? allowed.value().label() : route.isAnnotationPresent(Open.class) ? "anyone" : "nobody";
        return Stream.of(route.getAnnotations())
                .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                .filter(Objects::nonNull)
                .map(method -> method.value() + " " + path + " " + role);
    }
}
