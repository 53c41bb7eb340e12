package org.nstar.platform.research;

import java.util.List;
import org.nstar.format.export.Column;
import org.nstar.format.export.TidyTable;

/** A table of the export, and the queries that fill it in turn. They may use what {@link ExportScope} defines. */
record ExportTable(String name, String description, List<String> key, List<Column> columns, List<String> queries) {
    static final Column QUESTION = Column.Type.STRING.named("question", "The question's key.");
    static final Column ORIGIN =
            Column.Type.STRING.named("origin", "The last period that was known. With `question`, it names a round.");
    static final Column POOL = Column.Type.STRING.named("pool", "The pool's key.");

    TidyTable within(ExportScope scope, BinaryCopy copy) {
        return new TidyTable(name, description, columns, key, cells -> {
            for (String query : queries) {
                copy.run(scope.with() + query, columns, cells);
            }
        });
    }
}
