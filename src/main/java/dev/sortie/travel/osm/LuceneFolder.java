package dev.sortie.travel.osm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.FSDirectory;

/** A part of a {@link MapCache} that is a Lucene index. It is written once and then only read, off the heap. */
public final class LuceneFolder {
    private LuceneFolder() {}

    /** Writes the documents that {@code content} hands over into one segment, so that document numbers are global. */
    public static void write(Path folder, Consumer<Consumer<Document>> content) throws IOException {
        try (FSDirectory directory = FSDirectory.open(folder);
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig().setRAMBufferSizeMB(64))) {
            content.accept(document -> {
                try {
                    writer.addDocument(document);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            writer.forceMerge(1);
        }
    }

    /**
     * Opens an index and verifies its checksums. It is never closed: unmapping its files under a running search would
     * crash the JVM, and the garbage collector releases them.
     */
    public static IndexSearcher read(Path folder) throws IOException {
        DirectoryReader reader = DirectoryReader.open(FSDirectory.open(folder));
        for (LeafReaderContext leaf : reader.leaves()) {
            leaf.reader().checkIntegrity();
        }
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        return searcher;
    }
}
