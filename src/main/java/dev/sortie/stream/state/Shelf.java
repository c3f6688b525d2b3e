package dev.sortie.stream.state;

/**
 * The name that {@link SortedStore} had in release 0.1.0.
 *
 * @deprecated implement {@link SortedStore}
 */
@Deprecated
public interface Shelf extends SortedStore {}
