package dev.sortie.basemap;

import dev.sortie.travel.osm.LuceneFolder;
import dev.sortie.travel.osm.MapCache;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.IntRange;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.locationtech.jts.geom.Envelope;

/**
 * The drawing of one map, in the usual Web Mercator tiles. A tile is meant to be shown 512 pixels wide, so it has the
 * detail of the next zoom. Safe for many threads.
 */
public final class BaseMap {
    /** Tiles of this zoom have everything. They are enlarged for closer views. */
    public static final int DEEPEST_TILES = 14;

    /** The width and height of a tile in its own units. */
    public static final int EXTENT = 8192;

    private final IndexSearcher searcher;

    private BaseMap(Path folder) throws IOException {
        searcher = LuceneFolder.read(folder);
    }

    /** Loads the drawing of a map, and builds it first if the cache does not have it. */
    public static BaseMap open(MapCache cache) {
        return cache.open(
                "drawing",
                (folder, stages) -> {
                    stages.accept("preparing the drawing");
                    BaseMapImport.write(cache.file(), folder);
                },
                BaseMap::new);
    }

    /** The parts of each style in a tile. A part is x and y in turn, counted from the tile's upper left corner. */
    public Map<Style, List<int[]>> tile(int zoom, int column, int row) {
        TileCutter cutter = new TileCutter(zoom, column, row);
        Envelope box = cutter.box();
        Query inside = IntRange.newIntersectsQuery(
                MapShape.BOX,
                new int[] {(int) box.getMinX(), (int) box.getMinY(), zoom + 1},
                new int[] {(int) box.getMaxX(), (int) box.getMaxY(), zoom + 1});
        try {
            Weight weight = searcher.createWeight(searcher.rewrite(inside), ScoreMode.COMPLETE_NO_SCORES, 1);
            for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
                Scorer hits = weight.scorer(leaf);
                BinaryDocValues shapes = leaf.reader().getBinaryDocValues(MapShape.SHAPE);
                DocIdSetIterator documents = hits == null ? DocIdSetIterator.empty() : hits.iterator();
                while (documents.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                    shapes.advanceExact(documents.docID());
                    cutter.add(MapShape.decode(shapes.binaryValue()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return cutter.parts();
    }
}
