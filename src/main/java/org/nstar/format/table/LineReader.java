package org.nstar.format.table;

import java.io.IOException;
import java.io.Reader;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Reads text by the line, without ever holding an endless one. As a {@link Reader}, it gives each line rewritten. */
final class LineReader extends Reader {
    private final Reader in;
    private final int longest;
    private final UnaryOperator<String> rewrite;
    private final char[] buffer = new char[8192];
    private int buffered;
    private int taken;
    private boolean afterReturn;
    private String pending = "";
    private int given;

    /** @param longest where a line is cut off */
    LineReader(Reader in, int longest, UnaryOperator<String> rewrite) {
        this.in = in;
        this.longest = longest;
        this.rewrite = rewrite;
    }

    /** Empty at the end of the text. */
    Optional<String> line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = next(); c >= 0; c = next()) {
            boolean secondOfPair = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c != '\r' && c != '\n') {
                if (line.length() < longest) {
                    line.append((char) c);
                }
            } else if (!secondOfPair) {
                return Optional.of(rewrite.apply(line.toString()));
            }
        }
        return line.isEmpty() ? Optional.empty() : Optional.of(rewrite.apply(line.toString()));
    }

    private int next() throws IOException {
        if (taken == buffered) {
            buffered = Math.max(0, in.read(buffer));
            taken = 0;
        }
        return taken < buffered ? buffer[taken++] : -1;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (given == pending.length()) {
            pending = line().map(line -> line + "\n").orElse("");
            given = 0;
        }
        int count = Math.min(length, pending.length() - given);
        pending.getChars(given, given + count, into, offset);
        given += count;
        return pending.isEmpty() ? -1 : count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
