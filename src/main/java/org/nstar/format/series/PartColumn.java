package org.nstar.format.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nstar.engine.series.Frequency;
import org.nstar.format.table.Dates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;
import org.nstar.format.table.TimeNames;
import org.nstar.format.table.YearPart;

/** A column of months, quarters or weeks beside a column of years, with the part that each row names. */
final class PartColumn {
    private static final Map<Integer, Frequency> BY_LARGEST =
            Map.of(4, Frequency.QUARTERLY, 12, Frequency.MONTHLY, 52, Frequency.WEEKLY, 53, Frequency.WEEKLY);
    private static final Pattern COUNT = Pattern.compile("(\\d\\d?)([.,]0+)?");
    private static final int MOST_REMEMBERED = 1000;

    private final DateRun years;
    private final int column;
    private final IntList rows = new IntList();
    private final List<YearPart> parts = new ArrayList<>();
    private final Set<YearPart> variety = new HashSet<>();
    private int misses;

    private PartColumn(DateRun years, int column) {
        this.years = years;
        this.column = column;
    }

    /** The finest, where there are several. */
    static Optional<PartColumn> beside(DateRun years) {
        return IntStream.range(0, Math.min(years.grid().width(), TimeAxis.WIDEST_SEARCH))
                .filter(column -> column != years.column())
                .mapToObj(column -> new PartColumn(years, column))
                .filter(PartColumn::read)
                .max(Comparator.comparing(found -> found.variety.size()));
    }

    int column() {
        return column;
    }

    IntList rows() {
        return rows;
    }

    Optional<YearPart> at(int row) {
        int index = Collections.binarySearch(rows, row);
        return index < 0 ? Optional.empty() : Optional.of(parts.get(index));
    }

    /** Whether the column turns out to hold parts of years. */
    private boolean read() {
        Grid grid = years.grid();
        int first = years.rows().at(0);
        while (first > 0 && DateRun.inheritsYear(grid.cell(first - 1, column))) {
            first--;
        }
        String name = first == 0 ? "" : grid.text(years.isNamed() ? years.header() : first - 1, column);
        Optional<Frequency> counted = counted(name);
        Map<String, Optional<YearPart>> parsed = new HashMap<>();
        for (int row = first; row < grid.height() && misses < 30 + parts.size(); row++) {
            if (parsed.size() == MOST_REMEMBERED) {
                parsed.clear();
            }
            Optional<YearPart> part = parsed.computeIfAbsent(
                    grid.text(row, column),
                    text -> YearPart.parse(text)
                            .or(() -> counted.filter(frequency -> count(text) > 0)
                                    .map(frequency -> new YearPart(frequency, count(text)))));
            if (part.isPresent()) {
                rows.append(row);
                parts.add(part.get());
                part.filter(found -> found.frequency() != Frequency.ANNUAL).ifPresent(variety::add);
            } else if (!grid.cell(row, column).isBlank()) {
                misses++;
            }
        }
        return parts.size() > misses
                && !variety.isEmpty()
                && (TimeNames.isTime(name) || counted.isPresent() || isConvincing(name));
    }

    /**
     * Where the heading does not say so, the whole column must. MAR and AGO are also Morocco and Angola, M1 and M2 are
     * measures of money, and a constant I is a code.
     */
    private boolean isConvincing(String name) {
        boolean labels =
                ColumnNames.isKey(name) && !TimeNames.key(name).endsWith("code") && !ColumnNames.mentionsTime(name);
        if (variety.size() < 2 || (labels && !years.grid().isTransposed()) || strangers() * 5 > variety.size()) {
            return false;
        }
        Frequency finest = variety.stream()
                .map(YearPart::frequency)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        return ColumnNames.mentionsTime(name)
                || variety.size() >= Math.min(name.isEmpty() ? 3 : 6, finest.periodsPerYear())
                || isDense(finest);
    }

    /** How many different texts stand beside a year and are no part of one, up to more than can be slips. */
    private long strangers() {
        return years.rows()
                .ints()
                .filter(row -> at(row).isEmpty())
                .mapToObj(row -> years.grid().text(row, column))
                .filter(text -> !text.isEmpty() && !Table.isSummary(text))
                .distinct()
                .limit(variety.size())
                .count();
    }

    /** Whether the periods follow one another in the calendar, with few gaps. */
    private boolean isDense(Frequency frequency) {
        NavigableSet<Integer> periods = new TreeSet<>();
        int year = 0;
        for (int i = 0; i < rows.size(); i++) {
            year = Dates.parse(years.grid().text(rows.at(i), years.column()))
                    .map(date -> date.either().day().getYear())
                    .orElse(year);
            if (year > 0 && parts.get(i).frequency() == frequency) {
                periods.add(year * frequency.periodsPerYear() + parts.get(i).number());
            }
        }
        int step = IntStream.of(6, 3)
                .filter(months -> frequency == Frequency.MONTHLY
                        && periods.stream().allMatch(period -> (period - periods.first()) % months == 0))
                .findFirst()
                .orElse(1);
        return !periods.isEmpty() && periods.size() * step >= 0.7 * (periods.last() - periods.first() + step);
    }

    /** What bare numbers count: the column's name says so, or for "Period" the largest of them does. */
    private Optional<Frequency> counted(String name) {
        if (!TimeNames.isTime(name) || TimeNames.isDay(name)) {
            return years.distinct() < years.rows().size()
                    ? TimeNames.shortPart(name).filter(part -> largest() <= part.periodsPerYear() + 1)
                    : Optional.empty();
        }
        return TimeNames.part(name).or(() -> Optional.ofNullable(BY_LARGEST.get(largest())));
    }

    private int largest() {
        return years.rows()
                .ints()
                .map(row -> count(years.grid().text(row, column)))
                .max()
                .orElse(0);
    }

    private static int count(String text) {
        Matcher count = COUNT.matcher(Text.fold(text));
        return count.matches() ? Integer.parseInt(count.group(1)) : 0;
    }
}
