package dev.sortie.travel.roads.graph;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;

/** Keeps a {@link Hierarchy} on disk, as a list of arrays with a checksum. Lucene's files do the encoding. */
public final class HierarchyFile {
    private static final String NAME = "hierarchy";

    private HierarchyFile() {}

    public static void write(Hierarchy hierarchy, Path folder) throws IOException {
        try (Directory directory = FSDirectory.open(folder);
                IndexOutput out = directory.createOutput(NAME, IOContext.DEFAULT)) {
            write(hierarchy.rank, out);
            out.writeInt(hierarchy.localNodes);
            for (int direction = 0; direction < 2; direction++) {
                Arcs arcs = hierarchy.upward(direction);
                write(arcs.first, out);
                write(arcs.head, out);
                write(arcs.seconds, out);
                write(arcs.meters, out);
                write(arcs.via, out);
            }
            CodecUtil.writeFooter(out);
        }
    }

    public static Hierarchy read(Path folder) throws IOException {
        try (Directory directory = FSDirectory.open(folder);
                IndexInput in = directory.openInput(NAME, IOContext.DEFAULT)) {
            CodecUtil.checksumEntireFile(in);
            return new Hierarchy(ints(in), in.readInt(), arcs(in), arcs(in));
        }
    }

    private static Arcs arcs(IndexInput in) throws IOException {
        return new Arcs(ints(in), ints(in), floats(in), floats(in), ints(in));
    }

    private static void write(int[] values, IndexOutput out) throws IOException {
        out.writeInt(values.length);
        for (int value : values) {
            out.writeInt(value);
        }
    }

    private static void write(float[] values, IndexOutput out) throws IOException {
        out.writeInt(values.length);
        for (float value : values) {
            out.writeInt(Float.floatToIntBits(value));
        }
    }

    private static int[] ints(IndexInput in) throws IOException {
        int[] values = new int[in.readInt()];
        in.readInts(values, 0, values.length);
        return values;
    }

    private static float[] floats(IndexInput in) throws IOException {
        float[] values = new float[in.readInt()];
        in.readFloats(values, 0, values.length);
        return values;
    }
}
