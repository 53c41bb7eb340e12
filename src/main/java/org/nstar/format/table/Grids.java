package org.nstar.format.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.AmbiguousInputException.Option;

/** Turns a file into grids of cells, whatever its format. */
public final class Grids {
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
            "an Excel 97-2003 workbook or one with a password",
            "%PDF-",
            "a PDF",
            "PAR1",
            "a Parquet file",
            "ARROW1",
            "an Arrow file",
            "\u0089PNG",
            "a picture",
            "\u00FF\u00D8\u00FF",
            "a picture");

    private Grids() {}

    /** One grid for each sheet that is not empty; a text file is one sheet. Never an empty list. */
    public static List<Grid> read(Source source, Choices choices) {
        List<Grid> grids;
        try {
            grids = sheets(Source.of(source.name(), source.content()), choices).stream()
                    .filter(grid -> grid.height() > 0)
                    .toList();
        } catch (IOException e) {
            throw Archives.damaged(source, e);
        }
        if (grids.isEmpty()) {
            throw new InvalidInputException(source.name() + " is empty. Export or download it again.");
        }
        return grids;
    }

    /**
     * The sheet that was chosen, or else the only one that {@code fits}. Where none fits it is the first, so that the
     * caller can say what that lacks.
     */
    public static Grid choose(Source source, List<Grid> sheets, Choices choices, Predicate<Grid> fits) {
        if (sheets.size() == 1) {
            return sheets.get(0);
        }
        boolean chosen = choices.get(Choice.SHEET).isPresent();
        List<Grid> fitting = chosen ? sheets : sheets.stream().filter(fits).toList();
        if (fitting.size() <= 1) {
            return fitting.isEmpty() ? sheets.get(0) : fitting.get(0);
        }
        List<String> names = fitting.stream().map(Grid::sheet).toList();
        String name = choices.require(
                Choice.SHEET,
                source.name() + " has " + names.size() + " sheets that could be read.",
                names.stream().map(Option::of).toList());
        return fitting.get(names.indexOf(name));
    }

    public static Grid choose(Source source, Choices choices, Predicate<Grid> fits) {
        return choose(source, read(source, choices), choices, fits);
    }

    private static List<Grid> sheets(Source source, Choices choices) throws IOException {
        String name = source.name();
        byte[] bytes = source.content();
        String start = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
        OTHER_FORMATS.forEach((signature, format) -> {
            if (start.startsWith(signature)) {
                throw unsupported(name, format);
            }
        });
        Grid.Builder builder = new Grid.Builder(name);
        if (!start.startsWith(Archives.ZIP)) {
            Content plain =
                    start.startsWith(Archives.GZIP) ? Archives.gunzip(source) : () -> new ByteArrayInputStream(bytes);
            return List.of(DelimitedText.read(name, "", Encodings.decode(name, plain, choices), builder));
        }
        try (ZipFile zip = Archives.unzip(source)) {
            if (Archives.isWorkbook(zip)) {
                return Workbooks.read(source, builder);
            }
            List<Grid> grids = new ArrayList<>();
            for (Map.Entry<String, Content> table : Archives.tables(zip).entrySet()) {
                String place = name + ", " + table.getKey();
                grids.add(DelimitedText.read(
                        place, table.getKey(), Encodings.decode(place, table.getValue(), choices), builder));
            }
            if (grids.isEmpty()) {
                throw unsupported(name, "an archive or a document without an xlsx workbook's sheets or a CSV file");
            }
            return grids;
        }
    }

    static InvalidInputException unsupported(String name, String format) {
        return new InvalidInputException(
                name + " is " + format + ", which nstar does not read. Save the table as CSV or as a plain xlsx.");
    }
}
