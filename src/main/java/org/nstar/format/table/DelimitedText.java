package org.nstar.format.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.nstar.engine.InvalidInputException;

/** Splits text into cells, at the separator that leaves the most cells that mean something. */
final class DelimitedText {
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\\r\\n\"])\"?[,;\\t]*(?=[\\r\\n])");
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*+<(!doctype|html|\\?xml|head|body|table)");
    private static final Pattern JSON = Pattern.compile("\\s*+(\\{\\s*+\"|\\[\\s*+[\\[{])");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern ADDRESS = Pattern.compile("[^\\s,;|@]++@[^\\s,;|@]++");
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
    private static final int SAMPLE_LINES = 200;
    private static final int SAMPLE_LINE_LENGTH = 4000;

    private static final int LONGEST_REWRITTEN_LINE = 10 * Limits.CELL_CHARACTERS;

    private DelimitedText() {}

    static Grid read(String name, String sheet, EncodedText text, Grid.Builder builder) throws IOException {
        String start = text.start(SAMPLE_LINE_LENGTH);
        if (MARKUP.matcher(start).lookingAt()) {
            throw Grids.unsupported(name, "a web page or XML");
        }
        if (JSON.matcher(start).lookingAt()) {
            throw Grids.unsupported(name, "JSON");
        }
        Matcher declared = DECLARED.matcher(start);
        boolean isDeclared = declared.lookingAt();
        List<String> sample = sample(text.open());
        // A spreadsheet that expected another separator puts each line in one cell, and saves it in quotes.
        boolean wrapped = !isDeclared && sample.size() > 1 && sample.stream().allMatch(DelimitedText::isOneQuotedField);
        char separator = isDeclared
                ? declared.group(1).charAt(0)
                : separator(
                        wrapped ? sample.stream().map(DelimitedText::unwrapped).toList() : sample);
        try (Reader whole = text.open()) {
            if (isDeclared && whole.skip(declared.end()) < declared.end()) {
                throw new EOFException();
            }
            Reader body = wrapped ? rewritten(name, whole, DelimitedText::unwrapped) : whole;
            body = separator == ' ' ? rewritten(name, body, Text::tidy) : body;
            parse(name, new RowGuard(body, name, separator), separator, builder);
        }
        return builder.finish(name, sheet, separator);
    }

    private static void parse(String name, Reader text, char separator, Grid.Builder builder) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        long row = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                row = record.getRecordNumber();
                List<Cell> cells = new ArrayList<>(record.size());
                for (String field : record.values()) {
                    cells.add(Cell.of(withoutGuard(field), false));
                }
                if (!record.get(0).startsWith("```")) {
                    builder.add(row, cells);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(
                    name + ", row " + (row + 1) + ": a quotation mark opens and never closes. Close it, or download"
                            + " the file again if it was cut short.",
                    e);
        }
    }

    private static Reader rewritten(String name, Reader text, UnaryOperator<String> rewrite) {
        return new LineReader(text, LONGEST_REWRITTEN_LINE, line -> {
            if (line.length() >= LONGEST_REWRITTEN_LINE) {
                throw new InvalidInputException(
                        name + " has a line of a million characters or more, and no separator." + " Save it as CSV.");
            }
            return rewrite.apply(line);
        });
    }

    private static String unwrapped(String line) {
        return isOneQuotedField(line) ? line.substring(1, line.length() - 1).replace("\"\"", "\"") : line;
    }

    private static boolean isOneQuotedField(String line) {
        return line.startsWith("\"") && QUOTED.matcher(line).replaceAll("").isEmpty();
    }

    /** Exports write {@code ="2024-01"} to stop a spreadsheet from converting it. */
    private static String withoutGuard(String field) {
        boolean guarded = field.length() > 2 && field.startsWith("=\"") && field.endsWith("\"");
        return guarded ? field.substring(2, field.length() - 1) : field;
    }

    private static List<String> sample(Reader text) throws IOException {
        List<String> sample = new ArrayList<>();
        try (LineReader lines = new LineReader(text, SAMPLE_LINE_LENGTH, UnaryOperator.identity())) {
            for (Optional<String> line = lines.line();
                    line.isPresent() && sample.size() < SAMPLE_LINES;
                    line = lines.line()) {
                line.filter(filled -> !filled.isBlank()).ifPresent(sample::add);
            }
        }
        return sample;
    }

    private static char separator(List<String> sample) {
        // A quoted field is whole whatever the separator, so it counts as a number.
        List<String> lines = sample.stream()
                .map(line -> QUOTED.matcher(line).replaceAll("0"))
                .toList();
        char best = ',';
        long bestScore = 0;
        long bestSplit = 0;
        for (char separator : SEPARATORS) {
            long split =
                    lines.stream().filter(line -> line.indexOf(separator) >= 0).count();
            long score = lines.stream()
                    .mapToLong(line -> meaningful(line, separator))
                    .sum();
            if (score > bestScore || (score == bestScore && split > bestSplit)) {
                best = separator;
                bestScore = score;
                bestSplit = split;
            }
        }
        long spaced = lines.stream().filter(line -> meaningful(line, ' ') > 1).count();
        return spaced * 2 > lines.size() && spaced > bestScore / 2 + 1 ? ' ' : best;
    }

    private static int meaningful(String line, char separator) {
        if (line.indexOf(separator) < 0) {
            return 0;
        }
        int count = 0;
        for (String field : line.split(Pattern.quote(String.valueOf(separator)), -1)) {
            // Tidying would turn a tab into a space, which passes for a thousands mark.
            Cell cell = new Cell(Text.tidy(field.strip().replace('\t', '|')), false);
            if (cell.isNumber()
                    || Dates.parse(cell.text()).isPresent()
                    || ADDRESS.matcher(cell.text()).matches()) {
                count++;
            }
        }
        return count;
    }
}
