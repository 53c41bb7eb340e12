package org.nstar.format.table;

import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Dates.Reading;

/** Reads a column of dates as a whole, since one date can settle the order of day and month for all. */
public final class DateColumn {
    private static final String DAY_FIRST = "day-first";
    private static final int LONGEST_STEP_IN_YEARS = 10;
    private static final int FARTHEST_HEADING = 11;
    private static final int MOST_REMEMBERED = 50_000;

    private final Grid grid;
    private final int column;
    private final List<Integer> rows;
    private final Notes notes;
    private final boolean weeks;
    private final List<Reading> readings;
    private @Nullable DecimalPeriods decimals;

    private DateColumn(Grid grid, int column, List<Integer> rows, Notes notes) {
        this.grid = grid;
        this.column = column;
        this.rows = rows;
        this.notes = notes;
        this.weeks = !rows.isEmpty()
                && TimeNames.part(heading(grid, column, rows.get(0))).equals(Optional.of(Frequency.WEEKLY));
        this.readings = new ArrayList<>(rows.size());
        Map<String, Reading> byText = new HashMap<>();
        // A million times of day are only a few days, which are held once each.
        Map<Reading, Reading> shared = new HashMap<>();
        for (int row : rows) {
            if (byText.size() == MOST_REMEMBERED) {
                byText.clear();
            }
            readings.add(byText.computeIfAbsent(
                    grid.text(row, column), text -> shared.computeIfAbsent(reading(row, text), first -> first)));
        }
    }

    /** The name of a time that stands a little above that row; empty if there is none. */
    static String heading(Grid grid, int column, int firstRow) {
        return IntStream.iterate(firstRow - 1, row -> row >= Math.max(0, firstRow - FARTHEST_HEADING), row -> row - 1)
                .mapToObj(row -> grid.text(row, column))
                .filter(TimeNames::isTime)
                .findFirst()
                .orElse("");
    }

    /** One stamp for each row. A cell that is no date is refused. */
    public static List<Stamp> read(Grid grid, int column, List<Integer> rows, Choices choices, Notes notes) {
        DateColumn dates = new DateColumn(grid, column, rows, notes);
        List<Stamp> stamps = dates.withCenturies(dates.ordered(choices));
        dates.refuseSplitYears(stamps);
        return NumberedWeeks.alike(dates.withDutchQuarters(stamps), grid, column, rows, choices, notes);
    }

    /** One period for each row. A day stands for the period that holds it, and a period of another length is refused. */
    public static List<Period> periods(
            Grid grid, int column, List<Integer> rows, Frequency frequency, Choices choices, Notes notes) {
        List<Stamp> stamps = read(grid, column, rows, choices, notes);
        List<Period> periods = new ArrayList<>();
        Map<Stamp, Period> known = new HashMap<>();
        for (int i = 0; i < stamps.size(); i++) {
            Frequency written = stamps.get(i).frequency();
            Period period = known.computeIfAbsent(stamps.get(i), stamp -> stamp.in(frequency));
            if (written != null && written != frequency) {
                throw grid.problem(
                        rows.get(i),
                        column,
                        Text.quote(grid.text(rows.get(i), column)) + " is a " + written.unit() + ", but the series is "
                                + frequency.label() + ". Write it like " + period + ".");
            }
            periods.add(period);
        }
        return periods;
    }

    public static InvalidInputException notADate(Grid grid, int row, int column) {
        String text = grid.text(row, column);
        return grid.problem(
                row,
                column,
                (text.isEmpty() ? "the date is missing" : Text.quote(text) + " is not a date or a period")
                        + ". Write it like 2024-10-31, 2024-10, 2024Q3, 2024-W41 or 2024.");
    }

    private Reading reading(int row, String text) {
        return (weeks ? Dates.parseWeek(text) : Optional.<Reading>empty())
                .or(() -> Dates.parse(text))
                .or(() -> decimals().read(text, notes).map(stamp -> new Reading(stamp, stamp, false)))
                .orElseGet(() -> {
                    notes.add("Numbers in place of dates were read as a spreadsheet's count of days since 1900.");
                    return Dates.parseSerial(text).orElseThrow(() -> notADate(grid, row, column));
                });
    }

    private DecimalPeriods decimals() {
        if (decimals == null) {
            decimals = new DecimalPeriods(rows.stream().map(row -> grid.text(row, column)));
        }
        return decimals;
    }

    /** 2009-10, 2010-11 and 2011-12 look like months, one in each year. */
    private void refuseSplitYears(List<Stamp> stamps) {
        boolean split = stamps.stream()
                .allMatch(stamp -> stamp.frequency() == Frequency.MONTHLY
                        && stamp.day().getMonthValue() == (stamp.day().getYear() + 1) % 100);
        if (split && stamps.stream().distinct().count() > 2) {
            throw grid.problem(
                    rows.get(0),
                    column,
                    quoted(0)
                            + " seems to be a year that spans two calendar years. Write each as one year, like 2024.");
        }
    }

    /** KW is a week in German and a quarter in Dutch. Several years with no fifth week are quarters. */
    private List<Stamp> withDutchQuarters(List<Stamp> stamps) {
        IntList weekly = IntList.of(
                IntStream.range(0, stamps.size()).filter(i -> stamps.get(i).frequency() == Frequency.WEEKLY));
        List<Stamp> quarters = new ArrayList<>(stamps);
        Set<Integer> years = new HashSet<>();
        for (int i : weekly) {
            int week = stamps.get(i).day().get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            int year = stamps.get(i).day().get(IsoFields.WEEK_BASED_YEAR);
            if (week > 4 || !Text.fold(grid.text(rows.get(i), column)).contains("kw")) {
                return stamps;
            }
            quarters.set(i, Stamp.of(Period.quarter(year, week)));
            years.add(year);
        }
        if (years.size() < 2) {
            return stamps;
        }
        notes.add(
                "Periods like " + quoted(weekly.get(0)) + " were read as quarters, since no year has more than four.");
        return quarters;
    }

    private List<Stamp> ordered(Choices choices) {
        int notDayFirst = first(reading -> reading.dayFirst() == null);
        int notMonthFirst = first(reading -> reading.monthFirst() == null);
        if (notDayFirst >= 0 && notMonthFirst >= 0) {
            throw grid.problem(
                    rows.get(notDayFirst),
                    column,
                    quoted(notDayFirst) + " has the month first, but "
                            + quoted(notMonthFirst) + " in " + grid.rowName(rows.get(notMonthFirst))
                            + " has the day first. Write all dates alike, best as 2024-10-31.");
        }
        int doubtful = first(reading -> !Objects.equals(reading.dayFirst(), reading.monthFirst()));
        boolean dayFirst = notDayFirst < 0 && (notMonthFirst >= 0 || doubtful < 0 || isDayFirst(doubtful, choices));
        return all(dayFirst ? Reading::dayFirst : Reading::monthFirst);
    }

    private boolean isDayFirst(int example, Choices choices) {
        List<Stamp> dayFirst = all(Reading::dayFirst);
        List<Stamp> monthFirst = all(Reading::monthFirst);
        if (choices.get(Choice.DATE_ORDER).isEmpty() && (startsMonths(dayFirst) || startsMonths(monthFirst))) {
            Stamp meant = (startsMonths(dayFirst) ? dayFirst : monthFirst).get(example);
            notes.add("Dates like " + quoted(example) + " were read as " + meant
                    + ", since the other order would put every year's dates in early January.");
            return startsMonths(dayFirst);
        }
        String problem = grid.place(rows.get(example), column) + ": " + quoted(example)
                + " can have the day or the month first, and no other date settles it.";
        List<Option> options = List.of(
                new Option(DAY_FIRST, "it means " + dayFirst.get(example)),
                new Option("month-first", "it means " + monthFirst.get(example)));
        return choices.require(Choice.DATE_ORDER, problem, options).equals(DAY_FIRST);
    }

    private static boolean startsMonths(List<Stamp> stamps) {
        return stamps.stream().allMatch(stamp -> stamp.day().getDayOfMonth() == 1)
                && stamps.stream()
                                .map(stamp -> stamp.day().getYear())
                                .distinct()
                                .count()
                        > 1;
    }

    /** Dates in order can run through more than a century, so each short year is put next to the one before it. */
    private List<Stamp> withCenturies(List<Stamp> stamps) {
        if (first(Reading::shortYear) < 0) {
            return stamps;
        }
        List<Stamp> dated = first(reading -> !reading.shortYear()) < 0 ? chained(stamps) : stamps;
        var years = dated.stream().mapToInt(stamp -> stamp.day().getYear()).summaryStatistics();
        notes.add("Years with two digits were read as " + years.getMin() + " to " + years.getMax() + ".");
        return dated;
    }

    private static List<Stamp> chained(List<Stamp> stamps) {
        int[] years = stamps.stream().mapToInt(stamp -> stamp.day().getYear()).toArray();
        for (int i = 1; i < years.length; i++) {
            int step = Math.floorMod(years[i] - years[i - 1] + 50, 100) - 50;
            years[i] = years[i - 1] + step;
            if (Math.abs(step) > LONGEST_STEP_IN_YEARS || Math.abs(years[i] - years[0]) > 400) {
                return stamps;
            }
        }
        int shift = 100
                * Math.floorDiv(
                        Dates.LAST_SHORT_YEAR - IntStream.of(years).max().orElseThrow(), 100);
        Map<Stamp, Stamp> shared = new HashMap<>();
        return IntStream.range(0, years.length)
                .mapToObj(i -> shared.computeIfAbsent(stamps.get(i).inYear(years[i] + shift), first -> first))
                .toList();
    }

    private List<Stamp> all(Function<Reading, @Nullable Stamp> order) {
        return readings.stream()
                .map(reading -> Objects.requireNonNull(order.apply(reading)))
                .toList();
    }

    private int first(Predicate<Reading> test) {
        return IntStream.range(0, readings.size())
                .filter(i -> test.test(readings.get(i)))
                .findFirst()
                .orElse(-1);
    }

    private String quoted(int index) {
        return Text.quote(grid.text(rows.get(index), column));
    }
}
