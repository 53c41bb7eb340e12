package org.nstar.format.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;

/** A grid with a header that names its columns, below any titles. Names are compared by {@link Text#key}. */
public final class Table {
    private static final int DEEPEST_HEADER = 100;
    private static final Pattern SUMMARY = Pattern.compile(
            "(grand |sub)?totals?\\b.*|sum|summe|gesamt|insgesamt|average|mean|median|durchschnitt|mittelwert|moyenne|somme");

    private static final Pattern FOOTNOTE = Pattern.compile("[\\p{L} ]{3,30}:( |$)|[#*\\u00A9]");

    private final Grid grid;
    private final int header;
    private final List<String> keys;

    Table(Grid grid, int header) {
        this.grid = grid;
        this.header = header;
        this.keys = IntStream.range(0, grid.width())
                .mapToObj(column -> Text.key(name(column)))
                .toList();
    }

    /** The table under the first row that passes as its header. */
    public static Optional<Table> find(Grid grid, Predicate<Table> isHeader) {
        return IntStream.range(0, Math.min(grid.height(), DEEPEST_HEADER))
                .mapToObj(row -> new Table(grid, row))
                .filter(isHeader)
                .findFirst();
    }

    /** The table under the row that names most of the given columns, so that {@link #require} can say which it lacks. */
    public static Table closest(Grid grid, String... names) {
        for (int wanted = names.length; wanted > 0; wanted--) {
            int count = wanted;
            Optional<Table> table =
                    find(grid, header -> Stream.of(names).filter(header::has).count() == count);
            if (table.isPresent()) {
                return table.get();
            }
        }
        return new Table(grid, 0);
    }

    /** Whether a row's label, such as {@code Total}, says that it sums up the others. */
    public static boolean isSummary(String label) {
        return SUMMARY.matcher(Text.fold(label).replace(":", "")).matches();
    }

    /** Whether a row starts as a footnote does, like {@code Source: ...} or {@code # ...}. */
    public static boolean isFootnote(String label) {
        return FOOTNOTE.matcher(label).lookingAt();
    }

    public Grid grid() {
        return grid;
    }

    public int headerRow() {
        return header;
    }

    public String name(int column) {
        return grid.text(header, column);
    }

    public List<String> keys() {
        return keys;
    }

    public boolean has(String name) {
        return keys.contains(Text.key(name));
    }

    /** The column with the first of these names that the table has. Two columns of that name are refused. */
    public OptionalInt column(String... names) {
        for (String name : names) {
            int column = keys.indexOf(Text.key(name));
            int last = keys.lastIndexOf(Text.key(name));
            if (column != last) {
                throw grid.problem(
                        header, last, "two columns are named " + Text.quote(name) + ". Rename or remove one.");
            }
            if (column >= 0) {
                return OptionalInt.of(column);
            }
        }
        return OptionalInt.empty();
    }

    /** Refuses a table without this column, with a remedy that says which columns it should have. */
    public int require(String name, String remedy) {
        return column(name)
                .orElseThrow(() -> new InvalidInputException(grid.name() + " has no column '" + name + "'; "
                        + grid.rowName(header) + " holds "
                        + Text.list(grid.filled(header).stream()
                                .map(cell -> Text.quote(cell.text()))
                                .toList()) + ". " + remedy));
    }

    /**
     * The rows of data: without repeated headers, comments, totals, a row of units below the header, and footnotes.
     *
     * @throws InvalidInputException if there are none
     */
    public List<Integer> rows(Notes notes) {
        int first = header + 1;
        int last = grid.height() - 1;
        List<Cell> names = grid.filled(header);
        while (last >= first
                && (isRemark(last) || isFootnote(grid.text(last, 0)))
                && grid.filled(last).size() < names.size()) {
            last--;
        }
        if (first < last && holdsUnits(first)) {
            first++;
        }
        IntList rows = new IntList();
        IntList skipped = new IntList();
        for (int row = header + 1; row < grid.height(); row++) {
            List<Cell> cells = grid.filled(row);
            String label = cells.get(0).text();
            boolean comment = label.startsWith("#") && isRemark(row);
            if (row < first || row > last || comment || cells.equals(names) || (row == last && isTotal(cells))) {
                skipped.append(row);
            } else {
                grid.checkFits(row, header);
                rows.append(row);
            }
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException(grid.name() + " has a header but no rows of data. Export it again.");
        }
        if (!skipped.isEmpty()) {
            notes.add("Left out as not being data: " + Text.list(grid.describe(skipped)) + ".");
        }
        return rows;
    }

    private boolean holdsUnits(int row) {
        List<Cell> cells = grid.filled(row);
        return isRemark(row)
                && cells.stream().allMatch(cell -> Dates.parse(cell.text()).isEmpty())
                && (grid.cell(row, 0).isBlank() || cells.stream().noneMatch(Cell::isMissing));
    }

    private static boolean isTotal(List<Cell> cells) {
        return cells.stream()
                        .noneMatch(cell ->
                                !cell.isNumber() && Dates.parse(cell.text()).isPresent())
                && cells.stream().anyMatch(cell -> isSummary(cell.text()));
    }

    /** Words alone: it has no number, and does not start with a date. */
    private boolean isRemark(int row) {
        List<Cell> cells = grid.filled(row);
        return cells.stream().noneMatch(Cell::isNumber)
                && Dates.parse(cells.get(0).text()).isEmpty();
    }
}
