package org.nstar.format.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;

/** Text that is decoded as it is read. */
record EncodedText(Content content, Charset charset) {
    /** From the start, after any byte-order mark. */
    Reader open() throws IOException {
        Reader reader = new BufferedReader(new InputStreamReader(content.open(), charset));
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** At most that many of the first characters. */
    String start(int length) throws IOException {
        try (Reader reader = open()) {
            char[] start = new char[length];
            return new String(start, 0, Math.max(0, reader.read(start)));
        }
    }
}
