package dev.sortie.basemap;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.IntRange;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Something to draw, in Web Mercator units from 0 to {@link #WORLD}, counted east and south.
 *
 * @param parts one point, some lines, or for water the rings of an area, whose holes run the other way round
 */
record MapShape(Style style, List<Coordinate[]> parts) {
    static final int WORLD = 1 << 30;

    /** The index's field for the box that a shape lies in. Its third dimension is the zooms at which it is shown. */
    static final String BOX = "box";

    static final String SHAPE = "shape";
    static final int HIGHEST_ZOOM = 30;

    static Coordinate project(Coordinate degrees) {
        double sine = Math.sin(Math.toRadians(Math.max(-85, Math.min(85, degrees.y))));
        double south = 0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI);
        return new Coordinate(Math.rint((degrees.x / 360 + 0.5) * WORLD), Math.rint(south * WORLD));
    }

    Envelope box() {
        Envelope box = new Envelope();
        parts.forEach(part -> Arrays.stream(part).forEach(box::expandToInclude));
        return box;
    }

    Document document(int firstZoom) {
        Envelope box = box();
        Document document = new Document();
        document.add(new IntRange(BOX, new int[] {(int) box.getMinX(), (int) box.getMinY(), firstZoom}, new int[] {
            (int) box.getMaxX(), (int) box.getMaxY(), HIGHEST_ZOOM
        }));
        try {
            document.add(new BinaryDocValuesField(SHAPE, encode()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return document;
    }

    /** Each point is stored as its step from the one before, which takes about half the space. */
    private BytesRef encode() throws IOException {
        ByteBuffersDataOutput out = new ByteBuffersDataOutput();
        out.writeString(style.kind());
        out.writeString(style.name());
        out.writeString(style.structure());
        out.writeVInt(parts.size());
        Coordinate last = new Coordinate();
        for (Coordinate[] part : parts) {
            out.writeVInt(part.length);
            for (Coordinate point : part) {
                out.writeZInt((int) (point.x - last.x));
                out.writeZInt((int) (point.y - last.y));
                last = point;
            }
        }
        return new BytesRef(out.toArrayCopy());
    }

    static MapShape decode(BytesRef bytes) throws IOException {
        ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
        Style style = new Style(in.readString(), in.readString(), in.readString());
        List<Coordinate[]> parts = new ArrayList<>();
        Coordinate last = new Coordinate();
        for (int count = in.readVInt(); count > 0; count--) {
            Coordinate[] part = new Coordinate[in.readVInt()];
            for (int i = 0; i < part.length; i++) {
                last = new Coordinate(last.x + in.readZInt(), last.y + in.readZInt());
                part[i] = last;
            }
            parts.add(part);
        }
        return new MapShape(style, parts);
    }
}
