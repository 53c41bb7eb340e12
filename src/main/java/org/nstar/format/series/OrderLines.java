package org.nstar.format.series;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.format.series.Dimensions.Split;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Text;

/**
 * A table whose rows are events, such as sales, and no values of series. Its labels describe each row and do not name a
 * series, so the rows are totalled: all together, or by the labels in a column that somebody chooses.
 */
final class OrderLines {
    private static final String NONE = "none";
    private static final int MOST_PARTS = 12;
    /** Below these shares of the days that each series spans, its rows may be events, or surely are. */
    private static final double SPARSE = 0.75;

    private static final double VERY_SPARSE = 0.25;

    private final RowTimes rowTimes;
    private final TimeAxis axis;
    private final Grid grid;
    private final Header header;
    private final Dimensions dimensions;
    private final ColumnRoles roles;
    private final Choices choices;
    private final Notes notes;

    OrderLines(
            RowTimes rowTimes, Header header, Dimensions dimensions, ColumnRoles roles, Choices choices, Notes notes) {
        this.rowTimes = rowTimes;
        this.axis = rowTimes.axis();
        this.grid = axis.grid();
        this.header = header;
        this.dimensions = dimensions;
        this.roles = roles;
        this.choices = choices;
        this.notes = notes;
    }

    /**
     * The columns to total by, which may be none; or empty if the table is to be read as {@code usual} splits it.
     *
     * @param all whether every series is wanted
     */
    Optional<List<Integer>> grouping(Split usual, boolean all) {
        if (choices.get(Choice.BY).isPresent()) {
            return Optional.of(chosen(grid.name() + " cannot be grouped so.", options()));
        }
        if (grid.isTransposed()
                || rowTimes.hasVintages()
                || roles.labels().isEmpty()
                || choices.get(Choice.DUPLICATES).isPresent()) {
            return Optional.empty();
        }
        boolean sum = Reduction.isSum(choices);
        Optional<String> wanted = all ? Optional.empty() : choices.get(Choice.COLUMN);
        double filled = rowTimes.isDaily() && usual.series().count() > 1 ? filled(usual.series()) : 1;
        boolean surely = repeat(usual.series(), sum)
                || numbersTransactions()
                || (usual.telling().size() > 1 && filled < VERY_SPARSE);
        boolean oneADay = sum && rowTimes.isDaily() && usual.series().count() == 1;
        boolean undecided =
                !all && wanted.isEmpty() && choices.get(Choice.REDUCE).isEmpty();
        if (!surely && !oneADay && !(filled < SPARSE && (sum || undecided))) {
            return Optional.empty();
        }
        Map<Integer, Option> options = options();
        Optional<List<Integer>> named = wanted.isPresent() ? holding(wanted.get()) : Optional.of(List.of());
        if (options.isEmpty() || named.isEmpty() || !named.get().isEmpty()) {
            return options.isEmpty() ? Optional.empty() : named;
        }
        if (all && options.size() == 1 && usual.series().count() > 1) {
            return Optional.of(List.copyOf(options.keySet()));
        }
        if (sum && !all && (surely || oneADay || wanted.isPresent())) {
            notes.add("All rows were totalled together. They can also be totalled by "
                    + Text.list(options.values().stream()
                            .map(option -> Text.quote(option.value()))
                            .toList()) + ".");
            return named;
        }
        return Optional.of(
                chosen(grid.name() + " has rows like order lines, which can be totalled in several ways.", options));
    }

    /** Asks which dates count where the headings do not say, and else says which were taken. */
    void settleDates() {
        if (axis.rivals().isEmpty() || !axis.dates().holdsDays()) {
            return;
        }
        if (!axis.dates().isNamed() || axis.rivals().stream().anyMatch(DateRun::isNamed)) {
            TimeAxis.chosen(
                    grid.name() + " has several columns of dates.",
                    Stream.concat(Stream.of(axis.dates()), axis.rivals().stream())
                            .sorted(Comparator.comparing(DateRun::column))
                            .toList(),
                    choices);
        }
        notes.add("The rows were dated by " + Text.quote(axis.dates().heading()) + ", not by "
                + Text.list(axis.rivals().stream()
                        .map(run -> Text.quote(run.heading()))
                        .toList()) + ".");
    }

    /** Whether more than a few rows have the labels and the time of another. Hours count as their day in a sum. */
    private boolean repeat(Groups series, boolean sum) {
        int rows = axis.rows().size();
        Groups times = sum
                ? rowTimes.times()
                : Groups.of(rows, i -> rowTimes.moment(axis.rows().at(i)));
        int repeats = rows - series.splitBy(times).count();
        return repeats >= 2 && repeats * 20L > rows;
    }

    private boolean numbersTransactions() {
        return rowTimes.datesRepeat()
                && roles.labels().stream().map(header::name).anyMatch(ColumnNames::isTransaction);
    }

    /** The share of the file's days, from each series' first to its last, on which it has a row. */
    private double filled(Groups series) {
        int[] first = new int[series.count()];
        int[] last = new int[series.count()];
        Arrays.fill(first, Integer.MAX_VALUE);
        for (int i = 0; i < axis.rows().size(); i++) {
            int day = Math.max(
                    0,
                    Collections.binarySearch(
                            rowTimes.days(), rowTimes.stamp(axis.rows().at(i)).day()));
            first[series.at(i)] = Math.min(first[series.at(i)], day);
            last[series.at(i)] = Math.max(last[series.at(i)], day);
        }
        // A series of one row says nothing by its own span, so it counts for the file's.
        double spanned = IntStream.range(0, first.length)
                .mapToDouble(i -> last[i] == first[i] ? rowTimes.days().size() : last[i] - first[i] + 1)
                .sum();
        return axis.rows().size() / spanned;
    }

    /** The columns whose labels group the rows, and are neither dates nor a name for each order. */
    private Map<Integer, Option> options() {
        Map<Integer, Option> options = new LinkedHashMap<>();
        for (int column : grid.isTransposed() ? List.<Integer>of() : roles.labels()) {
            int count = dimensions.groups(column).count();
            boolean dates = axis.rivals().stream().anyMatch(run -> run.column() == column);
            if (count > 1 && count < axis.rows().size() && !dates && !ColumnNames.isTransaction(header.name(column))) {
                options.put(
                        column,
                        new Option(name(column), "a series for each " + name(column) + ", " + count + " in all"));
            }
        }
        return options;
    }

    private String name(int column) {
        return header.name(column).isEmpty() ? grid.columnName(column) : header.name(column);
    }

    /** Any columns may be named, joined by commas, though only some are offered. */
    private List<Integer> chosen(String problem, Map<Integer, Option> offered) {
        Optional<List<Integer>> named = choices.get(Choice.BY)
                .filter(answer -> !grid.isTransposed() && !answer.equalsIgnoreCase(NONE))
                .flatMap(answer -> resolve(
                        answer,
                        part -> Stream.concat(roles.labels().stream(), roles.values().stream())
                                .filter(column -> Text.fold(name(column)).equals(part))
                                .findFirst()
                                .map(List::of)));
        if (named.isEmpty()) {
            Option together = new Option(NONE, "all rows together");
            choices.require(
                    Choice.BY,
                    problem,
                    Stream.concat(Stream.of(together), offered.values().stream())
                            .toList());
        }
        return named.orElse(List.of());
    }

    /** The columns that hold the labels in a name like {@code Chairs, Sales}; empty if a part is found nowhere. */
    private Optional<List<Integer>> holding(String wanted) {
        Set<String> values = Stream.concat(
                        header.labels(roles.values()).stream(),
                        roles.values().stream().map(header::name))
                .map(Text::fold)
                .collect(Collectors.toSet());
        return resolve(
                wanted,
                part -> values.contains(part)
                        ? Optional.of(List.of())
                        : roles.labels().stream()
                                .filter(column -> axis.rows()
                                        .ints()
                                        .anyMatch(row -> Text.fold(grid.text(row, column))
                                                .equals(part)))
                                .findFirst()
                                .map(List::of));
    }

    /** A name may hold a comma itself, so the whole is tried before its parts. */
    private static Optional<List<Integer>> resolve(String names, Function<String, Optional<List<Integer>>> find) {
        Optional<List<Integer>> whole = find.apply(Text.fold(names));
        if (whole.isPresent() || !names.contains(",")) {
            return whole;
        }
        Set<Integer> columns = new TreeSet<>();
        String pending = "";
        for (String part : names.split(",", MOST_PARTS)) {
            Optional<List<Integer>> found = find.apply(Text.fold(pending + part));
            found.ifPresent(columns::addAll);
            pending = found.isPresent() ? "" : pending + part + ",";
        }
        return pending.isEmpty() ? Optional.of(List.copyOf(columns)) : Optional.empty();
    }
}
