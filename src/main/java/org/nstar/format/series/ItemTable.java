package org.nstar.format.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Target;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Numbers;
import org.nstar.format.table.Position;
import org.nstar.format.table.Source;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;

/**
 * What is said of each series of a file or survey.
 *
 * @param items in the file's order, each for another series
 * @param columns their names, in lower case
 * @param notes whole sentences on how the file was understood
 */
public record ItemTable(List<Item> items, Set<String> columns, List<String> notes) {
    public static final ItemTable EMPTY = new ItemTable(List.of(), Set.of(), List.of());

    private static final String COLUMNS =
            "A table of items has the column series, and any of target, weight, min, max, count and owner.";
    private static final List<String> SERIES = List.of("series", "unique_id", "item");
    private static final Set<String> INFINITE = Set.of("inf", "-inf", "infinity", "-infinity");

    /** A blank cell says nothing, and leaves the default. */
    public record Item(
            String series,
            Optional<Target> target,
            OptionalDouble weight,
            StatedBounds bounds,
            Optional<String> owner) {
        /** For a series that the table does not list. */
        public static Item unlisted(String series) {
            return new Item(series, Optional.empty(), OptionalDouble.empty(), StatedBounds.NONE, Optional.empty());
        }
    }

    public static ItemTable read(Source source, Choices choices) {
        Grid grid = Grids.choose(source, choices, sheet -> header(sheet).isPresent());
        Table table = header(grid).orElseGet(() -> Table.closest(grid, "target", "weight", "owner"));
        int series = table.column(SERIES.toArray(String[]::new)).orElseGet(() -> table.require("series", COLUMNS));
        Limits.checkSeries(grid.name(), grid.height() - table.headerRow() - 1L);
        Notes notes = new Notes();
        // A row of words alone is data here, so only comments and repeated headers are passed over.
        List<Integer> rows = IntStream.range(table.headerRow() + 1, grid.height())
                .filter(row ->
                        !grid.text(row, 0).startsWith("# ") && !grid.filled(row).equals(grid.filled(table.headerRow())))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        if (rows.size() > 1 && isTotal(table, rows.get(rows.size() - 1), series)) {
            notes.add("Left out as a total: " + grid.rowName(rows.remove(rows.size() - 1)) + ".");
        }
        rows.forEach(row -> grid.checkFits(row, table.headerRow()));
        Columns columns = new Columns(table, rows, new Numbers(grid, choices, notes));
        Map<String, Item> items = new LinkedHashMap<>();
        for (int row : rows) {
            if (grid.cell(row, series).isBlank()) {
                throw grid.problem(row, series, "the row names no series. Fill it in, or remove the row.");
            }
            Item item = columns.item(row, grid.text(row, series));
            Item earlier = items.put(item.series(), item);
            if (earlier != null && !earlier.equals(item)) {
                throw grid.problem(row, series, Text.quote(item.series()) + " has a second, different row. Keep one.");
            }
        }
        List<String> unused = IntStream.range(0, grid.width())
                .filter(column -> column != series
                        && !Columns.NAMES.contains(table.keys().get(column))
                        && !table.name(column).isEmpty())
                .mapToObj(column -> Text.quote(table.name(column)))
                .toList();
        if (!unused.isEmpty()) {
            notes.add("These columns were not used: " + Text.list(unused) + ". " + COLUMNS);
        }
        return new ItemTable(List.copyOf(items.values()), Set.copyOf(table.keys()), notes.toList());
    }

    /**
     * The item of each of these series, in their order. A name is matched exactly, or else whatever its letter case.
     *
     * @param unmatched is given the series that only the table has, if there are any, as a sentence
     */
    public List<Item> of(List<String> series, Consumer<String> unmatched) {
        Set<String> wanted = Set.copyOf(series);
        Map<String, Item> exact = new HashMap<>();
        Map<String, Item> folded = new HashMap<>();
        for (Item item : items) {
            if (wanted.contains(item.series())) {
                exact.put(item.series(), item);
            } else {
                folded.putIfAbsent(Text.fold(item.series()), item);
            }
        }
        List<Item> found = series.stream()
                .map(name -> exact.getOrDefault(name, folded.getOrDefault(Text.fold(name), Item.unlisted(name))))
                .toList();
        Set<Item> used = Set.copyOf(found);
        List<String> others = items.stream()
                .filter(item -> !used.contains(item))
                .map(item -> Text.quote(item.series()))
                .toList();
        if (!others.isEmpty()) {
            unmatched.accept("The table of items lists series that were not found: " + Text.list(others) + ".");
        }
        return found;
    }

    /** A series may be called Total too, so the row must also leave out words that the row above has. */
    private static boolean isTotal(Table table, int row, int series) {
        Grid grid = table.grid();
        IntToLongFunction words =
                line -> grid.eachFilled(line).filter(cell -> !cell.isNumber()).count();
        return Table.isSummary(grid.text(row, series)) && words.applyAsLong(row) == 1 && words.applyAsLong(row - 1) > 1;
    }

    private static Optional<Table> header(Grid grid) {
        return Table.find(grid, table -> SERIES.stream().anyMatch(table::has));
    }

    /** The columns beside the series' names. */
    private static final class Columns {
        static final Set<String> NAMES = Set.of("target", "weight", "min", "max", "count", "owner");

        private final Table table;
        private final Map<Integer, Double> weights;
        private final Map<Integer, Double> floors;
        private final Map<Integer, Double> ceilings;

        Columns(Table table, List<Integer> rows, Numbers numbers) {
            this.table = table;
            weights = numbers("weight", rows, numbers, Double.NaN);
            floors = numbers("min", rows, numbers, Double.NEGATIVE_INFINITY);
            ceilings = numbers("max", rows, numbers, Double.POSITIVE_INFINITY);
        }

        /** By row. {@code unbounded} is what a word such as "none" stands for. */
        private Map<Integer, Double> numbers(String name, List<Integer> rows, Numbers numbers, double unbounded) {
            Map<Integer, Double> byRow = new HashMap<>();
            table.column(name).ifPresent(column -> {
                rows.stream()
                        .filter(row -> isUnbounded(Text.fold(table.grid().text(row, column)), unbounded))
                        .forEach(row -> byRow.put(row, unbounded));
                List<Integer> others =
                        rows.stream().filter(row -> !byRow.containsKey(row)).toList();
                double[] values = numbers.read(Position.down(column, others));
                IntStream.range(0, values.length).forEach(i -> byRow.put(others.get(i), values[i]));
            });
            byRow.values().removeIf(value -> value.isNaN());
            return byRow;
        }

        /** A weight may be none, but not infinite. */
        private static boolean isUnbounded(String word, double unbounded) {
            return word.equals("none") || (Double.isInfinite(unbounded) && INFINITE.contains(word));
        }

        Item item(int row, String series) {
            try {
                OptionalDouble weight = number(weights, row);
                if (weight.orElse(0) < 0) {
                    throw new InvalidInputException(
                            "A weight cannot be negative. Give 0 for a series that never matters.");
                }
                return new Item(
                        series,
                        text("target", row).map(name -> Target.named(name.replaceAll("[ _]", "-"))),
                        weight,
                        new StatedBounds(
                                number(floors, row),
                                number(ceilings, row),
                                text("count", row).map(Columns::isYes)),
                        text("owner", row));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(
                        table.grid().name() + ", " + table.grid().rowName(row) + ": " + e.getMessage(), e);
            }
        }

        private Optional<String> text(String name, int row) {
            return table.column(name).stream()
                    .mapToObj(column -> table.grid().cell(row, column))
                    .filter(cell -> !cell.isMissing())
                    .map(Cell::text)
                    .findFirst();
        }

        private static OptionalDouble number(Map<Integer, Double> byRow, int row) {
            Double value = byRow.get(row);
            return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
        }

        private static boolean isYes(String word) {
            return switch (Text.fold(word)) {
                case "yes", "y", "true", "1" -> true;
                case "no", "n", "false", "0" -> false;
                default ->
                    throw new InvalidInputException(
                            Text.quote(word) + " does not say whether the series is a count. Write yes or no.");
            };
        }
    }
}
