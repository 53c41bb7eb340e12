package org.nstar.format.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.nstar.format.Json;

/** Tidy tables, written with a codebook as a Data Package of CSVs or as Parquet. */
public record DataSet(String description, Instant created, List<TidyTable> tables) {
    private static final String TITLE = "nstar research export";

    public void writeCsv(Folder folder) throws IOException {
        for (TidyTable table : tables) {
            folder.write(table.name() + ".csv", table::writeCsv);
        }
        folder.writeJson("datapackage.json", descriptor());
        folder.writeText(
                "codebook.md",
                codebook(
                        ".csv",
                        " An empty cell is a missing value. Text that a spreadsheet would take for a formula has an"
                                + " apostrophe in front."));
    }

    public void writeParquet(Folder folder) throws IOException {
        for (TidyTable table : tables) {
            folder.write(table.name() + ".parquet", table::writeParquet);
        }
        folder.writeText("codebook.md", codebook(".parquet", ""));
    }

    private ObjectNode descriptor() {
        ObjectNode descriptor = Json.MAPPER
                .createObjectNode()
                .put("$schema", "https://datapackage.org/profiles/2.0/datapackage.json")
                .put("name", "nstar-export")
                .put("title", TITLE)
                .put("description", description)
                .put("created", when());
        ArrayNode resources = descriptor.putArray("resources");
        for (TidyTable table : tables) {
            ObjectNode schema = resources
                    .addObject()
                    .put("name", table.name())
                    .put("description", table.description())
                    .put("type", "table")
                    .put("path", table.name() + ".csv")
                    .put("format", "csv")
                    .put("mediatype", "text/csv")
                    .put("encoding", "utf-8")
                    .putObject("schema");
            ArrayNode fields = schema.putArray("fields");
            table.columns()
                    .forEach(column -> fields.addObject()
                            .put("name", column.name())
                            .put("type", column.type().label())
                            .put("description", column.description()));
            if (!table.key().isEmpty()) {
                schema.putPOJO("primaryKey", table.key());
            }
        }
        return descriptor;
    }

    private String codebook(String extension, String conventions) {
        StringBuilder text = new StringBuilder("# " + TITLE + "\n\n" + description + "\n\n");
        text.append("All tables are from one snapshot, taken at " + when() + ". Times and dates are in UTC.")
                .append(
                        " Periods are written like 2024-W41, 2024-10, 2024Q3 and 2024. A series may instead name its weeks by a date, or like 2024-EW41 by the CDC's numbers."
                                + conventions + "\n");
        for (TidyTable table : tables) {
            text.append("\n## " + table.name() + extension + "\n\n" + table.description());
            if (!table.key().isEmpty()) {
                text.append(" Key: `" + String.join("`, `", table.key()) + "`.");
            }
            text.append("\n\n| Column | Type | Meaning |\n|---|---|---|\n");
            table.columns()
                    .forEach(column -> text.append("| `" + column.name() + "` | "
                            + column.type().label() + " | " + column.description() + " |\n"));
        }
        return text.toString();
    }

    private String when() {
        return created.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
