package org.nstar.format.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;

/** The cells of a text file or of one sheet. Rows and columns count from 0, and blank rows are left out. */
public final class Grid {
    /** The separator of a workbook, which has none. */
    static final char NO_SEPARATOR = 0;

    private final String name;
    private final String sheet;
    private final char separator;
    private final Lines lines;
    private final int width;
    private final boolean transposed;
    private @Nullable Conventions conventions;

    /** The cells of all lines in one run, with where each line ends in it and its number in the file. */
    private record Lines(CellStore store, IntList cells, IntList ends, IntList numbers) {
        Lines(CellStore store) {
            this(store, new IntList(), new IntList(), new IntList());
        }

        int size() {
            return ends.size();
        }

        int length(int line) {
            return ends.at(line) - start(line);
        }

        Cell cell(int line, int index) {
            int at = start(line) + index;
            return at < ends.at(line) ? store.get(cells.at(at)) : Cell.BLANK;
        }

        private int start(int line) {
            return line == 0 ? 0 : ends.at(line - 1);
        }
    }

    private Grid(String name, String sheet, char separator, Lines lines, int width, boolean transposed) {
        this.name = name;
        this.sheet = sheet;
        this.separator = separator;
        this.lines = lines;
        this.width = width;
        this.transposed = transposed;
    }

    /** The file and, where there are several, the sheet. */
    public String name() {
        return name;
    }

    /** Empty for a text file. */
    public String sheet() {
        return sheet;
    }

    char separator() {
        return separator;
    }

    /** Found once, since each of thousands of series may ask. */
    Conventions conventions() {
        if (conventions == null) {
            conventions = Conventions.of(this);
        }
        return conventions;
    }

    public int height() {
        return transposed ? width : lines.size();
    }

    public int width() {
        return transposed ? lines.size() : width;
    }

    /** Blank past the end of a row. */
    public Cell cell(int row, int column) {
        return transposed ? lines.cell(column, row) : lines.cell(row, column);
    }

    public String text(int row, int column) {
        return cell(row, column).text();
    }

    /** The cells of a row that are not blank. */
    public List<Cell> filled(int row) {
        List<Cell> filled = new ArrayList<>();
        for (int column = 0; column < width(); column++) {
            Cell cell = cell(row, column);
            if (!cell.isBlank()) {
                filled.add(cell);
            }
        }
        return filled;
    }

    /** As {@link #filled}, without holding them: a row of a transposed grid may have a million. */
    public Stream<Cell> eachFilled(int row) {
        return IntStream.range(0, width()).mapToObj(column -> cell(row, column)).filter(cell -> !cell.isBlank());
    }

    /** The first text in a row; empty if it has none. */
    public String firstText(int row) {
        return eachFilled(row).findFirst().map(Cell::text).orElse("");
    }

    /** A view with rows for columns. Its messages still name places as the file has them. */
    public Grid transpose() {
        return new Grid(name, sheet, separator, lines, width, !transposed);
    }

    public boolean isTransposed() {
        return transposed;
    }

    /** Whether the file has no blank row between this row and the one before it. */
    public boolean isAdjacent(int row) {
        return transposed || lines.numbers().at(row) == lines.numbers().at(row - 1) + 1;
    }

    /** As in {@code row 7}, counted as a spreadsheet does. */
    public String rowName(int row) {
        return transposed ? letters(row) : "row " + lines.numbers().at(row);
    }

    /** For {@link Text#list}: each row as in {@code row 7 ('Total')}. */
    public List<String> describe(List<Integer> rows) {
        return Views.of(rows.size(), i -> rowName(rows.get(i)) + " (" + Text.quote(firstText(rows.get(i))) + ")");
    }

    /** As in {@code column B}. */
    public String columnName(int column) {
        return transposed ? "row " + lines.numbers().at(column) : letters(column);
    }

    /** As in {@code cpi.csv, row 7, column B}. */
    public String place(int row, int column) {
        return transposed
                ? name + ", " + columnName(column) + ", " + rowName(row)
                : name + ", " + rowName(row) + ", " + columnName(column);
    }

    public InvalidInputException problem(int row, int column, String causeAndRemedy) {
        return new InvalidInputException(place(row, column) + ": " + causeAndRemedy);
    }

    /** Refuses a row that runs past its header, as it does when a comma in a number has split the number in two. */
    public void checkFits(int row, int headerRow) {
        if (separator != ',' || transposed) {
            return;
        }
        int named = lines.length(headerRow);
        for (int column = named; named > 1 && column < lines.length(row); column++) {
            if (cell(row, column).isNumber()) {
                throw problem(
                        row,
                        column,
                        "the row has more fields than the header's " + named
                                + ". If a number or a name holds a comma, put it in quotes or separate fields with semicolons.");
            }
        }
    }

    private static String letters(int column) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return "column " + letters;
    }

    /** Builds the grids of one file, one after another, and holds them together within the {@link Limits}. */
    static final class Builder {
        private final String file;
        private Lines lines;
        private int width;
        private long earlierCells;

        Builder(String file) {
            this.file = file;
            this.lines = new Lines(new CellStore(file));
        }

        void add(long number, List<Cell> cells) {
            if (cells.stream().allMatch(Cell::isBlank)) {
                return;
            }
            width = Math.max(width, cells.size());
            Limits.checkShape(file, lines.size() + 1L, width, earlierCells + (lines.size() + 1L) * width);
            for (Cell cell : cells) {
                Limits.checkCell(file, number, cell.text().length());
                lines.cells().append(lines.store().put(cell));
            }
            lines.ends().append(lines.cells().size());
            lines.numbers().append(Math.toIntExact(number));
        }

        Grid finish(String name, String sheet, char separator) {
            Grid grid = new Grid(name, sheet, separator, lines, width, false);
            earlierCells += (long) lines.size() * width;
            lines = new Lines(lines.store());
            width = 0;
            return grid;
        }
    }
}
