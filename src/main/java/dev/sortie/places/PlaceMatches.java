package dev.sortie.places;

import java.util.List;

/**
 * The places that fit a text, best first.
 *
 * @param sure whether the first can be used without asking a person: the text names it in full and without a typo, no
 *     place elsewhere fits as well, and it is small enough to drive to, which a town or a long street is not
 */
public record PlaceMatches(List<Place> places, boolean sure) {
    public static final PlaceMatches NONE = new PlaceMatches(List.of(), false);
}
