package org.nstar.format.series;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nstar.format.table.Position;
import org.nstar.format.table.Text;

/** One of a file's series: the cells where some of its rows meet some of its columns. */
record Candidate(Slice rows, Slice columns) {
    private static final Pattern CODES = Pattern.compile("[,.:]");
    /**
     * @param label tells this slice from the others; empty if it is the only one and has no name
     * @param names everything that the file calls it, codes included
     */
    record Slice(String label, Supplier<List<String>> names, List<Integer> indexes) {}

    String label() {
        String label = Header.join(rows.label(), columns.label());
        return label.isEmpty() ? "value" : label;
    }

    int size() {
        return rows.indexes().size() * columns.indexes().size();
    }

    /** Row by row. */
    Position cell(int index) {
        int width = columns.indexes().size();
        return new Position(rows.indexes().get(index / width), columns.indexes().get(index % width));
    }

    /** Also by one code of a key, as {@code BE} is of {@code JAN,BE}. */
    boolean answersTo(String name, boolean byCode) {
        String wanted = Text.fold(name);
        return Stream.concat(rows.names().get().stream(), columns.names().get().stream())
                .flatMap(known ->
                        byCode ? Stream.concat(Stream.of(known), CODES.splitAsStream(known)) : Stream.of(known))
                .anyMatch(known -> Text.fold(known).equals(wanted));
    }
}
