package dev.sortie.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The public types that are not marked internal, each with its supertypes and the members that others can use. */
final class ClassSurface {
    private static final String EXTENSIBLE = "can be extended";

    private final Surface surface;
    private final Class<?> type;
    private final String name;
    private final boolean extensible;

    private ClassSurface(Surface surface, Class<?> type) {
        this.surface = surface;
        this.type = type;
        this.name = brief(type);
        this.extensible = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(ClassSurface::isVisible));
    }

    static Surface of(ClassFolder classes) {
        Surface surface = new Surface();
        for (Path file : classes.files()) {
            Class<?> type = classes.load(file);
            if (isPublic(type) && !ClassFolder.isInternal(file)) {
                new ClassSurface(surface, type).list();
            }
        }
        return surface;
    }

    private void list() {
        surface.offer(name, "is " + kind() + variables(type.getTypeParameters()));
        if (extensible) {
            surface.offer(name, EXTENSIBLE);
        }
        listSupertypes(type);
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                boolean callable =
                        Modifier.isPublic(constructor.getModifiers()) && !Modifier.isAbstract(type.getModifiers());
                if (callable) {
                    surface.offer(name, "has " + signature("new", constructor));
                }
                if (extensible) {
                    surface.offer(name, "gives subclasses " + signature("super", constructor));
                }
            }
        }
        Stream.of(type.getFields()).filter(this::isOurs).forEach(this::listField);
        Stream.of(type.getMethods()).forEach(this::listMethod);
        for (Class<?> owner = type; extensible && owner != null; owner = owner.getSuperclass()) {
            Stream.of(owner.getDeclaredFields())
                    .filter(field -> isOurs(field) && Modifier.isProtected(field.getModifiers()))
                    .forEach(this::listField);
            Stream.of(owner.getDeclaredMethods())
                    .filter(method -> Modifier.isProtected(method.getModifiers()))
                    .forEach(this::listMethod);
        }
    }

    private String kind() {
        if (type.isInterface()) {
            return type.isAnnotation() ? "an annotation" : "an interface";
        }
        return type.isEnum() ? "an enum" : type.isRecord() ? "a record" : "a class";
    }

    private void listSupertypes(Class<?> below) {
        if (!below.getName().startsWith("dev.sortie.")) {
            return;
        }
        Stream.concat(Stream.of(below.getGenericSuperclass()), Stream.of(below.getGenericInterfaces()))
                .filter(Objects::nonNull)
                .filter(above -> !brief(above).matches("Object|Record|Enum<.*"))
                .filter(above -> !(above instanceof Class<?> plain) || isPublic(plain))
                .forEach(above -> surface.offer(name, "is a subtype of " + brief(above)));
        Stream.concat(Stream.of(below.getSuperclass()), Stream.of(below.getInterfaces()))
                .filter(Objects::nonNull)
                .forEach(this::listSupertypes);
    }

    private void listField(Field field) {
        String text = (Modifier.isStatic(field.getModifiers()) ? "static " : "") + field.getName() + ": "
                + brief(field.getGenericType());
        listMember(field, text);
        if (!Modifier.isFinal(field.getModifiers())) {
            surface.offer(name, "lets others set " + field.getName());
        }
    }

    private void listMethod(Method method) {
        int modifiers = method.getModifiers();
        String text = (Modifier.isStatic(modifiers) ? "static " : "") + signature(method.getName(), method) + ": "
                + brief(method.getGenericReturnType());
        if (method.isSynthetic() || text.matches("(toString|hashCode)\\(\\).*|equals\\(Object\\).*")) {
            return;
        }
        if (extensible && Modifier.isAbstract(modifiers) && method.getDefaultValue() == null) {
            surface.require(name, EXTENSIBLE, text);
        }
        if (isOurs(method)) {
            listMember(method, text);
        }
    }

    private void listMember(Member member, String text) {
        int modifiers = member.getModifiers();
        if (Modifier.isPublic(modifiers)) {
            surface.offer(name, "has " + text);
        }
        if (extensible && !type.isInterface()) {
            boolean overridable =
                    member instanceof Method && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers);
            surface.offer(name, "gives subclasses " + text);
            if (overridable) {
                surface.offer(name, "lets subclasses override " + text);
            }
        }
    }

    /** Members inherited from the JDK or a library are covered by the line that names the supertype. */
    private boolean isOurs(Member member) {
        return member.getDeclaringClass().getName().startsWith("dev.sortie.")
                && !member.isSynthetic()
                && isVisible(member);
    }

    private static String signature(String name, Executable member) {
        String parameters = Stream.of(member.getGenericParameterTypes())
                .map(ClassSurface::brief)
                .collect(joining(", "));
        String checked = Stream.of(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(thrown -> " throws " + brief(thrown))
                .sorted()
                .collect(joining());
        return name + variables(member.getTypeParameters()) + "("
                + (member.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters) + ")" + checked;
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName()
                                + Stream.of(variable.getBounds())
                                        .filter(bound -> !bound.equals(Object.class))
                                        .map(bound -> " extends " + brief(bound))
                                        .collect(joining()))
                        .collect(joining(", ", "<", ">"));
    }

    private static String brief(Type type) {
        return type.getTypeName().replaceAll("\\b(dev\\.sortie|java\\.(lang|util|time))\\.", "");
    }

    private static boolean isVisible(Member member) {
        return (Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers()))
                && !isInternal((AnnotatedElement) member);
    }

    private static boolean isInternal(AnnotatedElement element) {
        return Stream.of(element.getAnnotations())
                .anyMatch(mark -> mark.annotationType().getName().equals("dev.sortie.Internal"));
    }

    private static boolean isPublic(Class<?> type) {
        return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                && !isInternal(type)
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }
}
