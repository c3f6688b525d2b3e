package dev.sortie.stream;

/** A value with its place in a sequence. The {@code id} is opaque, safe in URLs, and the same on every instance. */
public record Numbered<T>(String id, T value) {}
