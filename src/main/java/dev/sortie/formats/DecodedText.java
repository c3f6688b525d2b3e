package dev.sortie.formats;

import dev.sortie.model.InvalidInput;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The text of a file as people save it.
 *
 * @param text without a byte-order mark, and with every line end a line feed
 * @param guessed whether the bytes were no Unicode and named no encoding, so that Windows-1252 was assumed
 */
public record DecodedText(String text, boolean guessed) {
    /** A byte-order mark wins, then the encoding that the sender declared, then what the bytes look like. */
    public static DecodedText of(byte[] bytes, @Nullable Charset declared) {
        Charset marked = marked(bytes);
        Charset charset = marked != null ? marked : declared != null ? declared : unmarked(bytes);
        try {
            return tidy(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
        } catch (CharacterCodingException undecodable) {
            if (marked == null && charset.equals(StandardCharsets.UTF_8)) {
                return tidy(new String(bytes, Charset.forName("windows-1252")), true);
            }
            throw new InvalidInput("", null, "the file is not valid " + charset.name() + " text", "Save it as UTF-8.");
        }
    }

    private static @Nullable Charset marked(byte[] bytes) {
        int head = 0;
        for (int i = 0; i < 4; i++) {
            head = head << 8 | (i < bytes.length ? bytes[i] & 0xff : 1);
        }
        if (head == 0xfffe0000 || head == 0x0000feff) {
            return Charset.forName("UTF-32");
        }
        if (head >>> 16 == 0xfffe || head >>> 16 == 0xfeff) {
            return StandardCharsets.UTF_16;
        }
        return head >>> 8 == 0xefbbbf ? StandardCharsets.UTF_8 : null;
    }

    /** In UTF-16, every other byte of a digit or a separator is zero. */
    private static Charset unmarked(byte[] bytes) {
        int seen = Math.min(bytes.length, 512);
        int[] zeros = new int[2];
        for (int i = 0; i < seen; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= seen / 8) {
            return StandardCharsets.UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static DecodedText tidy(String text, boolean guessed) {
        int from = 0;
        int to = text.length();
        while (from < to && text.charAt(from) == '\ufeff') {
            from++;
        }
        while (from < to && (text.charAt(to - 1) == '\u001a' || text.charAt(to - 1) == '\0')) {
            to--; // DOS ends a file with Ctrl-Z.
        }
        return new DecodedText(text.substring(from, to).replace("\r\n", "\n").replace('\r', '\n'), guessed);
    }
}
