package dev.sortie.travel.osm;

import dev.sortie.model.InvalidInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;
import org.openstreetmap.osmosis.osmbinary.Fileformat;

/** Checks of a map file that come before an import. */
public final class MapFile {
    private static final List<String> ENDINGS = List.of(".pbf", ".osm", ".xml", ".osm.gz", ".osm.bz2");
    private static final int LONGEST_HEADER = 64 * 1024;

    private MapFile() {}

    /** The refusal of a file on which a reader has failed, with the first line of the innermost cause. */
    public static InvalidInput damaged(Path file, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return damaged(
                file, String.valueOf(cause.getMessage()).lines().findFirst().orElse("unreadable"));
    }

    /** Returns a short text that changes whenever the file's content does. */
    static String fingerprint(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInput(
                    "--map",
                    file.toString(),
                    "there is no such file",
                    "Give the path of an OpenStreetMap extract, such as region.osm.pbf.");
        }
        if (ENDINGS.stream().noneMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)) {
            throw new InvalidInput(
                    "--map",
                    file.toString(),
                    "its name is not that of an OpenStreetMap extract",
                    "Give a file that ends in .osm.pbf or .osm.");
        }
        CRC32C sum = new CRC32C();
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                sum.update(buffer, 0, count);
            }
            return Long.toHexString(Files.size(file)) + "-" + Long.toHexString(sum.getValue());
        } catch (IOException e) {
            throw new InvalidInput("--map", file.toString(), "the file cannot be read", "Check its permissions.");
        }
    }

    /** Walks the blocks of a PBF file. A broken download would otherwise pass for a map with fewer roads. */
    static void checkBlocks(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".pbf")) {
            return;
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long at = 0;
            do {
                in.seek(at);
                int length = in.readInt();
                if (length <= 0 || length > LONGEST_HEADER) {
                    throw damaged(file, at == 0 ? "it is not in PBF format" : "bad block at byte " + at);
                }
                byte[] header = new byte[length];
                in.readFully(header);
                at += 4L
                        + length
                        + Math.max(0, Fileformat.BlobHeader.parseFrom(header).getDatasize());
            } while (at < in.length());
            if (at > in.length()) {
                throw damaged(file, "it is cut short");
            }
        } catch (IOException e) {
            throw damaged(file, "it is empty, cut short or not in PBF format");
        }
    }

    /** The refusal of a file that cannot be read as a map. */
    public static InvalidInput damaged(Path file, String detail) {
        return new InvalidInput(
                "--map", file.toString(), "the map is damaged: " + detail, "Download the OpenStreetMap extract again.");
    }
}
