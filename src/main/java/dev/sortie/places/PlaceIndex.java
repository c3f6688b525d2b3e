package dev.sortie.places;

import dev.sortie.model.Location;
import dev.sortie.travel.Geometry;
import dev.sortie.travel.osm.LuceneFolder;
import dev.sortie.travel.osm.MapCache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.document.FeatureField;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The places of one map. Lucene finds the candidates that have a query's words, and {@link Match} ranks them. Safe for
 * many threads.
 */
public final class PlaceIndex {
    private static final int CANDIDATES = 200;

    /** Places that fit less than this share as well as the best one are not offered. */
    private static final double SHARE_OF_BEST = 0.6;

    /** A second place casts doubt on the first if its score is this close. */
    private static final double RIVAL_MARGIN = 0.025;

    /** The margin for a site. People shorten the names of sites, so "Casino" may well mean "Grand Casino". */
    private static final double SITE_RIVAL_MARGIN = 0.3;

    /** Two matches within this distance are the same destination. */
    private static final double SAME_PLACE_METERS = 100;

    /** Nearness adds at most this much to a score, and half of it at {@link #NEAR_METERS}. */
    private static final double NEAR_BONUS = 0.06;

    private static final double NEAR_METERS = 3_000;

    /** How far from a point a place of each type may be, in meters, and still be named as the nearest. */
    private static final Map<IndexedPlace.Type, Integer> NAMING_METERS = new EnumMap<>(Map.of(
            IndexedPlace.Type.ADDRESS,
            40,
            IndexedPlace.Type.SITE,
            80,
            IndexedPlace.Type.STREET,
            300,
            IndexedPlace.Type.SETTLEMENT,
            20_000));

    private final IndexSearcher searcher;
    private final Set<String> regionWords;

    private PlaceIndex(Path folder) throws IOException {
        searcher = LuceneFolder.read(folder);
        regionWords = Set.copyOf(Files.readAllLines(folder.resolve(PlaceImport.REGION_WORDS)));
    }

    /** Loads the index of a map, and builds it first if the cache does not have it. */
    public static PlaceIndex open(MapCache cache) {
        return cache.open(
                "places",
                (folder, stages) -> {
                    stages.accept("indexing names and addresses");
                    PlaceImport.write(cache.file(), folder);
                },
                PlaceIndex::new);
    }

    /**
     * Finds the places that fit a name or an address, and none if nothing fits well.
     *
     * @param near of places that fit equally well, those near it come first; it never makes a match sure
     */
    public PlaceMatches find(String text, Location.@Nullable Geo near, int limit) {
        try {
            List<QueryWord> words = QueryWord.parse(text, searcher.getIndexReader(), regionWords);
            if (words.isEmpty()) {
                return PlaceMatches.NONE;
            }
            List<Match> matches = entries(searcher.search(candidates(words, near), CANDIDATES).scoreDocs).stream()
                    .map(entry -> Match.of(entry, words))
                    .filter(Objects::nonNull)
                    .sorted(Comparator.comparingDouble(match -> -match.score() - nearness(match, near)))
                    .toList();
            return matches.isEmpty() ? PlaceMatches.NONE : new PlaceMatches(distinct(matches, limit), sure(matches));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The nearest address, site, street and settlement, as far as each is near enough to name a point; nearest first. */
    public List<Place> nearest(Location.Geo point) {
        Sort byDistance = new Sort(LatLonDocValuesField.newDistanceSort(IndexedPlace.POINTS, point.lat(), point.lon()));
        List<ScoreDoc> hits = new ArrayList<>();
        try {
            for (var type : NAMING_METERS.entrySet()) {
                Query within = new BooleanQuery.Builder()
                        .add(ofType(type.getKey()), Occur.FILTER)
                        .add(
                                LatLonPoint.newDistanceQuery(
                                        IndexedPlace.POINTS, point.lat(), point.lon(), type.getValue()),
                                Occur.FILTER)
                        .build();
                hits.addAll(List.of(searcher.search(within, 1, byDistance).scoreDocs));
            }
            hits.sort(Comparator.comparingDouble(hit -> (Double) ((FieldDoc) hit).fields[0]));
            List<Place> places = new ArrayList<>();
            for (ScoreDoc hit : hits) {
                places.add(entries(hit).get(0).place());
            }
            return places;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Query candidates(List<QueryWord> words, Location.@Nullable Geo near) {
        BooleanQuery.Builder query = new BooleanQuery.Builder();
        BooleanQuery.Builder own = new BooleanQuery.Builder();
        for (QueryWord word : words) {
            List<Query> forms = new ArrayList<>(forms(IndexedPlace.OWN_WORDS, word, 4));
            own.add(new DisjunctionMaxQuery(forms, 0), Occur.SHOULD);
            forms.addAll(forms(IndexedPlace.CONTEXT_WORDS, word, 3));
            forms.add(scored(anyOf(IndexedPlace.NUMBER, word.same()), 4));
            query.add(
                    new BoostQuery(new DisjunctionMaxQuery(forms, 0), (float) Vocabulary.weight(word.text())),
                    word.optional() ? Occur.SHOULD : Occur.MUST);
        }
        // An address is a candidate only if the query has its number. Otherwise a street's houses would crowd it out.
        Query otherHouses = new BooleanQuery.Builder()
                .add(ofType(IndexedPlace.Type.ADDRESS), Occur.FILTER)
                .add(
                        anyOf(
                                IndexedPlace.NUMBER,
                                words.stream().map(QueryWord::text).toList()),
                        Occur.MUST_NOT)
                .build();
        query.add(own.build(), Occur.FILTER)
                .add(otherHouses, Occur.MUST_NOT)
                .add(FeatureField.newLinearQuery(IndexedPlace.RANK, IndexedPlace.RANK, 0.5f), Occur.SHOULD);
        if (near != null) {
            query.add(
                    LatLonPoint.newDistanceFeatureQuery(IndexedPlace.POINTS, 1, near.lat(), near.lon(), NEAR_METERS),
                    Occur.SHOULD);
        }
        return query.build();
    }

    private static List<Query> forms(String field, QueryWord word, float score) {
        List<Query> forms = new ArrayList<>(
                List.of(scored(anyOf(field, word.same()), score), scored(anyOf(field, word.similar()), score / 2)));
        if (word.unfinished()) {
            forms.add(scored(new PrefixQuery(new Term(field, word.text())), score * 0.6f));
        }
        return forms;
    }

    private static Query anyOf(String field, Collection<String> words) {
        return new TermInSetQuery(field, words.stream().map(BytesRef::new).toList());
    }

    private static Query scored(Query query, float score) {
        return new BoostQuery(new ConstantScoreQuery(query), score);
    }

    private static Query ofType(IndexedPlace.Type type) {
        return new TermQuery(new Term(IndexedPlace.TYPE, type.name()));
    }

    private List<IndexedPlace> entries(ScoreDoc... hits) throws IOException {
        BinaryDocValues values = MultiDocValues.getBinaryValues(searcher.getIndexReader(), IndexedPlace.ENTRY);
        List<IndexedPlace> entries = new ArrayList<>();
        for (int document :
                Arrays.stream(hits).mapToInt(hit -> hit.doc).sorted().toArray()) {
            values.advanceExact(document);
            entries.add(IndexedPlace.decode(values.binaryValue()));
        }
        return entries;
    }

    private static double nearness(Match match, Location.@Nullable Geo near) {
        return near == null
                ? 0
                : NEAR_BONUS
                        * NEAR_METERS
                        / (NEAR_METERS
                                + Geometry.meters(near, match.entry().place().location()));
    }

    /** The best places, without the copies that a map has of one address or one site. */
    private static List<Place> distinct(List<Match> matches, int limit) {
        List<Place> places = new ArrayList<>();
        for (Match match : matches) {
            Place place = match.entry().place();
            if (places.size() < limit
                    && match.score() >= SHARE_OF_BEST * matches.get(0).score()
                    && places.stream()
                            .noneMatch(
                                    other -> other.name().equalsIgnoreCase(place.name()) && together(other, place))) {
                places.add(place);
            }
        }
        return places;
    }

    private static boolean sure(List<Match> matches) {
        Match best = matches.get(0);
        double margin = best.entry().type() == IndexedPlace.Type.SITE ? SITE_RIVAL_MARGIN : RIVAL_MARGIN;
        return best.exact()
                && best.entry().compact()
                && matches.stream()
                        .noneMatch(other -> other.score() > best.score() - margin
                                && !together(other.entry().place(), best.entry().place()));
    }

    private static boolean together(Place a, Place b) {
        return Geometry.meters(a.location(), b.location()) <= SAME_PLACE_METERS;
    }
}
