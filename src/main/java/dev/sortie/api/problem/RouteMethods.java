package dev.sortie.api.problem;

import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the methods that a path takes, which the framework neither lists in a 405 nor always tells from a 404. */
@Singleton
final class RouteMethods {
    private final Map<String, Set<String>> byPattern = new HashMap<>();

    RouteMethods(BeanManager beans) {
        for (Bean<?> bean : beans.getBeans(Object.class, Any.Literal.INSTANCE)) {
            Path root = bean.getBeanClass().getAnnotation(Path.class);
            if (root != null) {
                Stream.of(bean.getBeanClass().getDeclaredMethods()).forEach(route -> add(root, route));
            }
        }
    }

    List<String> allowedOn(String path) {
        return byPattern.entrySet().stream()
                .filter(route -> path.matches(route.getKey()))
                .flatMap(route -> route.getValue().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private void add(Path root, Method route) {
        Path own = route.getAnnotation(Path.class);
        String template = (root.value() + "/" + (own == null ? "" : own.value()))
                .replaceAll("/+", "/")
                .replaceFirst("/$", "");
        for (Annotation annotation : route.getAnnotations()) {
            HttpMethod method = annotation.annotationType().getAnnotation(HttpMethod.class);
            if (method != null) {
                byPattern
                        .computeIfAbsent(template.replaceAll("\\{\\w+}", "[^/]+") + "/?", unused -> new HashSet<>())
                        .add(method.value());
            }
        }
    }
}
