package org.nstar.format.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.format.table.AmbiguousInputException;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Notes;
import org.nstar.format.table.NumberedWeeks;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.Text;
import org.nstar.format.table.TimeNames;
import org.nstar.format.table.YearPart;

/**
 * The column that says when each row's values apply. Where periods run across the file, the grid is transposed, so
 * that everything else has one layout to deal with.
 *
 * @param parts the months, quarters or weeks that go with a column of years
 * @param days the column of days of the month or of the year that goes with them, or -1
 * @param rows those that have a period, in order
 * @param rivals other columns of days, such as when orders were shipped
 */
record TimeAxis(DateRun dates, @Nullable PartColumn parts, int days, IntList rows, List<DateRun> rivals) {
    static final int WIDEST_SEARCH = 256;
    private static final int LONGEST_STEP_BETWEEN_DAYS = 31;
    private static final Pattern DAY_NUMBER = Pattern.compile("(\\d{1,3})([.,]0+)?");

    static Optional<TimeAxis> find(Grid grid, Choices choices) {
        List<DateRun> down = runs(grid);
        if (choices.get(Choice.DATE_COLUMN).isPresent() && !down.isEmpty()) {
            return Optional.of(along(chosen(grid.name() + " has no such column of dates.", down, choices), List.of()));
        }
        List<DateRun> runs = Stream.concat(
                        down.stream(), runs(grid.transpose()).stream().filter(across -> !namesColumns(across, down)))
                .toList();
        // The best column of years may yet win with its months. Of equally good columns, max keeps the first.
        return Stream.of(runs.stream(), runs.stream().filter(DateRun::years))
                .flatMap(some -> some.max(Comparator.comparing(DateRun::strength)).stream())
                .distinct()
                .map(dates -> along(dates, down))
                .max(Comparator.comparing(TimeAxis::strength));
    }

    static DateRun chosen(String problem, List<DateRun> runs, Choices choices) {
        List<String> names = runs.stream()
                .map(run -> run.heading().isEmpty() ? run.grid().columnName(run.column()) : run.heading())
                .toList();
        return runs.get(names.indexOf(choices.require(
                Choice.DATE_COLUMN,
                problem,
                names.stream().map(AmbiguousInputException.Option::of).toList())));
    }

    private static List<DateRun> runs(Grid view) {
        return IntStream.range(0, Math.min(view.width(), WIDEST_SEARCH))
                .mapToObj(column -> DateRun.in(view, column))
                .flatMap(Optional::stream)
                .toList();
    }

    /** In {@code date,2001,2002} above rows of dates, the numbers name stores or vintages, however many they are. */
    private static boolean namesColumns(DateRun across, List<DateRun> down) {
        return down.stream()
                .anyMatch(run -> run.header() == across.column()
                        && run.column() == across.header()
                        && (!run.numeric() || across.numeric())
                        && run.distinct() > 1
                        && run.rows().size()
                                >= 0.8 * (run.grid().height() - run.rows().at(0)));
    }

    private int strength() {
        if (parts == null && days < 0) {
            return dates.strength();
        }
        long[] years = new long[rows.size()];
        for (int i = 0; i < years.length; i++) {
            String year = grid().text(rows.at(i), column());
            years[i] = year.isEmpty() && i > 0 ? years[i - 1] : Groups.fingerprint(year);
        }
        Groups within = parts == null
                ? Groups.ofTexts(rows.size(), i -> grid().text(rows.at(i), days))
                : Groups.of(rows.size(), i -> key(parts.at(rows.at(i)).orElse(YearPart.WHOLE)));
        return dates.strength(
                Groups.of(years.length, i -> years[i]).splitBy(within).count());
    }

    private static long key(YearPart part) {
        return part.frequency().periodsPerYear() * 100L + part.number();
    }

    private static TimeAxis along(DateRun dates, List<DateRun> down) {
        PartColumn parts = dates.years() ? PartColumn.beside(dates).orElse(null) : null;
        BitSet rows = new BitSet();
        dates.rows().ints().forEach(rows::set);
        if (parts != null) {
            parts.rows().ints().forEach(rows::set);
        }
        List<DateRun> rivals = down.stream()
                .filter(run -> run.column() != dates.column()
                        && run.holdsDays()
                        && run.rows().size() * 2 > dates.rows().size())
                .toList();
        return new TimeAxis(dates, parts, dayColumn(dates, parts != null), IntList.of(rows.stream()), rivals);
    }

    private static int dayColumn(DateRun years, boolean withParts) {
        Grid grid = years.grid();
        if (!years.years() || !years.isNamed()) {
            return -1;
        }
        return IntStream.range(0, Math.min(grid.width(), WIDEST_SEARCH))
                .filter(column -> {
                    String name = grid.text(years.header(), column);
                    // One day in each year, such as that of the first frost, is a value.
                    return withParts
                            ? TimeNames.isDayOfMonth(name)
                            : (TimeNames.isDayOfYear(name) || TimeNames.isDay(name)) && followOneAnother(years, column);
                })
                .findFirst()
                .orElse(-1);
    }

    /** Whether most rows have the year of the row above, and a day that is near to its day. */
    private static boolean followOneAnother(DateRun years, int column) {
        Grid grid = years.grid();
        IntList rows = years.rows();
        long near = IntStream.range(1, rows.size())
                .filter(i -> grid.text(rows.at(i), years.column()).equals(grid.text(rows.at(i - 1), years.column())))
                .map(i -> Math.abs(
                        dayNumber(grid.text(rows.at(i), column)) - dayNumber(grid.text(rows.at(i - 1), column))))
                .filter(step -> step <= LONGEST_STEP_BETWEEN_DAYS)
                .count();
        return near * 2 > rows.size() - 1
                && (TimeNames.isDayOfYear(grid.text(years.header(), column))
                        || rows.ints().anyMatch(row -> dayNumber(grid.text(row, column)) > 0));
    }

    /** 0 for what is no such number. */
    private static int dayNumber(String text) {
        Matcher day = DAY_NUMBER.matcher(Text.fold(text));
        return day.matches() ? Integer.parseInt(day.group(1)) : 0;
    }

    static InvalidInputException absent(Grid grid) {
        for (int row = 0; row < Math.min(grid.height(), DateRun.DEEPEST_START); row++) {
            for (int column = 0; column < Math.min(grid.width(), WIDEST_SEARCH); column++) {
                if (TimeNames.isTime(grid.text(row, column))
                        && !grid.text(row, column).endsWith(":")) {
                    return row + 1 < grid.height()
                                    && grid.filled(row + 1).stream().anyMatch(Cell::isNumber)
                            ? DateColumn.notADate(grid, row + 1, column)
                            : new InvalidInputException(grid.name() + " has a header in " + grid.rowName(row)
                                    + " but no dates with values below it. Check its columns, or export it again.");
                }
            }
        }
        int last = grid.height() - 1;
        return new InvalidInputException(grid.name() + " has no column or row of dates; " + grid.rowName(last)
                + " starts with " + Text.quote(grid.filled(last).get(0).text())
                + ". A series needs periods, like 2024-10, 2024Q3 or 2024-10-31, beside its values.");
    }

    Grid grid() {
        return dates.grid();
    }

    int column() {
        return dates.column();
    }

    boolean covers(int column) {
        return column == column() || column == days || (parts != null && column == parts.column());
    }

    /** Whether a sheet holds a series, as against a cover page with a date on it. */
    boolean isConvincing() {
        return strength() > 3 && rows.ints().filter(this::hasNumber).limit(3).count() * 2 > Math.min(rows.size(), 4);
    }

    private boolean hasNumber(int row) {
        return IntStream.range(0, grid().width())
                .anyMatch(column -> !covers(column) && grid().cell(row, column).isNumber());
    }

    /** One for each of the rows. A year that is written once holds for the months or quarters below it. */
    List<Stamp> stamps(Choices choices, Notes notes) {
        IntList dated = IntList.of(rows.ints().filter(row -> row == rows.at(0) || isDated(grid().cell(row, column()))));
        List<Stamp> written = DateColumn.read(grid(), column(), dated, choices, notes);
        List<Stamp> stamps = new ArrayList<>(rows.size());
        Map<Stamp, Stamp> shared = new HashMap<>();
        int latest = 0;
        for (int row : rows) {
            latest += latest + 1 < dated.size() && dated.at(latest + 1) == row ? 1 : 0;
            Stamp stamp =
                    parts == null && dated.at(latest) == row ? written.get(latest) : within(written.get(latest), row);
            stamps.add(shared.computeIfAbsent(onDay(stamp, row), first -> first));
            Limits.checkDates(grid().name(), shared.size());
        }
        return NumberedWeeks.alike(stamps, grid(), parts == null ? column() : parts.column(), rows, choices, notes);
    }

    private static boolean isDated(Cell cell) {
        return !cell.isBlank() && !DateRun.inheritsYear(cell);
    }

    private Stamp within(Stamp year, int row) {
        int column = parts == null ? column() : parts.column();
        Cell cell = grid().cell(row, column);
        Optional<YearPart> part = parts == null ? YearPart.parse(cell.text()) : parts.at(row);
        if (part.isEmpty() && (parts == null || cell.isBlank())) {
            return year;
        }
        return part.flatMap(known -> known.of(year.day().getYear()))
                .map(Stamp::of)
                .orElseThrow(() -> grid().problem(
                                row,
                                column,
                                Text.quote(cell.text()) + " is not a month, quarter or week of "
                                        + year.day().getYear() + ". Correct it."));
    }

    private Stamp onDay(Stamp period, int row) {
        if (days < 0 || period.frequency() != (parts == null ? Frequency.ANNUAL : Frequency.MONTHLY)) {
            return period;
        }
        String text = grid().text(row, days);
        try {
            LocalDate start = period.day();
            return Stamp.of(
                    parts == null ? start.withDayOfYear(dayNumber(text)) : start.withDayOfMonth(dayNumber(text)));
        } catch (DateTimeException e) {
            throw grid().problem(row, days, Text.quote(text) + " is not a day of " + period + ". Correct it.");
        }
    }
}
