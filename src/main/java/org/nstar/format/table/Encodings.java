package org.nstar.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.mozilla.universalchardet.Constants;
import org.mozilla.universalchardet.UniversalDetector;
import org.nstar.engine.InvalidInputException;

/** Finds the encoding of text, where nobody has stated it. */
final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int SAMPLE = 1 << 16;

    private Encodings() {}

    static EncodedText decode(String name, Content content, Choices choices) throws IOException {
        byte[] start;
        try (InputStream in = content.open()) {
            start = in.readNBytes(SAMPLE);
        }
        Optional<Charset> known =
                choices.get(Choice.ENCODING).map(Encodings::named).or(() -> wide(start));
        Charset charset = known.isPresent() ? known.get() : isUtf8(content) ? StandardCharsets.UTF_8 : legacy(start);
        String text = new String(start, charset);
        long controls =
                text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        if (controls > 8 && controls * 20 > text.length()) {
            throw Grids.unsupported(name, "a binary file");
        }
        return new EncodedText(content, charset);
    }

    private static Charset named(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    Text.quote(name) + " is not an encoding. Name one like UTF-8, windows-1252 or Shift_JIS.", e);
        }
    }

    /** UTF-16 or UTF-32, by a byte-order mark or by the zero bytes around a first character that is ASCII. */
    private static Optional<Charset> wide(byte[] bytes) {
        if (bytes.length < 4) {
            return Optional.empty();
        }
        int start = ByteBuffer.wrap(bytes).getInt();
        if (start == 0xFFFE0000 || start == 0x0000FEFF) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start >>> 16 == 0xFFFE || (bytes[1] == 0 && bytes[3] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        boolean bigEndian = start >>> 16 == 0xFEFF || (bytes[0] == 0 && bytes[2] == 0);
        return bigEndian ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    private static boolean isUtf8(Content content) throws IOException {
        try (Reader strict = new InputStreamReader(content.open(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** The detector mistakes a few accents for another script, so it is asked only where whole words are not ASCII. */
    private static Charset legacy(byte[] bytes) {
        int length = bytes.length;
        int run = 0;
        for (int i = 0; i < length && run < 3; i++) {
            run = bytes[i] < 0 ? run + 1 : 0;
        }
        if (run < 3) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes, 0, length);
        detector.dataEnd();
        String detected = detector.getDetectedCharset();
        if (Constants.CHARSET_MACCYRILLIC.equals(detected)) {
            // The two differ mostly in capitals, and Windows' is by far the more common.
            return Charset.forName("windows-1251");
        }
        return detected != null && Charset.isSupported(detected) ? Charset.forName(detected) : WESTERN;
    }
}
