package org.nstar.format.series;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Views;
import org.nstar.format.table.YearPart;

/**
 * The rows above the first period, which hold the columns' names among titles, units and codes. Where periods run across
 * the file from its very edge, the names are to their right.
 */
final class Header {
    private static final int LONGEST_LABEL = 1000;
    private static final long MOST_LABEL_CHARACTERS = Limits.FILE_BYTES;
    private static final int MOST_NAMES_AFTER = 10;

    private final Grid grid;
    private final int height;
    private final List<Integer> naming;
    private final int namedRow;
    private final TimeAxis axis;

    Header(TimeAxis axis) {
        this.axis = axis;
        this.grid = axis.grid();
        this.height = axis.rows().get(0);
        this.namedRow = axis.dates().header();
        this.naming = IntList.of(
                height == 0 && grid.isTransposed()
                        ? IntStream.range(axis.rows().at(axis.rows().size() - 1) + 1, grid.height())
                                .filter(row -> grid.eachFilled(row).noneMatch(Cell::isNumber))
                                .limit(MOST_NAMES_AFTER)
                        : IntStream.range(0, height));
    }

    /** The column's name in the row that names the time axis, or else in the nearest row that has one. */
    String name(int column) {
        if (namedRow >= 0 && namedRow < height && !grid.cell(namedRow, column).isBlank()) {
            return grid.text(namedRow, column);
        }
        int row = height - 1;
        while (row >= 0 && grid.cell(row, column).isBlank()) {
            row--;
        }
        return row < 0 ? "" : grid.text(row, column);
    }

    /** Everything that names the column. One without a name above it answers to its place, as in {@code row 2}. */
    List<String> names(int column) {
        Stream<String> place = height == 0 && !naming.isEmpty() ? Stream.of(grid.columnName(column)) : Stream.empty();
        return Stream.concat(naming.stream().map(row -> grid.text(row, column)), place)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** A different label for each column: the row that tells them apart best, joined to more rows as far as needed. */
    List<String> labels(List<Integer> columns) {
        List<String> labels = Collections.nCopies(columns.size(), "");
        List<Integer> rows = naming.stream()
                .filter(row -> columns.stream()
                                .anyMatch(column -> !grid.cell(row, column).isBlank())
                        || columns.size() > 1)
                .map(row -> merit(row, columns))
                .sorted(Merit.BEST_FIRST)
                .map(Merit::row)
                .toList();
        for (int row : rows) {
            if (labels.contains("") || distinct(labels) < labels.size()) {
                List<String> spread = spread(row, columns);
                List<String> previous = labels;
                List<String> joined = Views.of(columns.size(), i -> cut(join(previous.get(i), spread.get(i))));
                labels = distinct(joined) > distinct(labels) ? kept(grid, joined) : labels;
            }
        }
        boolean unique = distinct(labels) == labels.size();
        List<String> chosen = labels;
        return unique ? chosen : Views.of(columns.size(), i -> join(chosen.get(i), grid.columnName(columns.get(i))));
    }

    private record Merit(int row, long words, boolean named, boolean latin) {
        static final Comparator<Merit> BEST_FIRST = Comparator.comparing(Merit::words)
                .thenComparing(Merit::named)
                .thenComparing(Merit::latin)
                .reversed();
    }

    private Merit merit(int row, List<Integer> columns) {
        IntList worded = IntList.of(columns.stream().mapToInt(Integer::intValue).filter(column -> {
            Cell cell = grid.cell(row, column);
            return !cell.isBlank() && !cell.isNumber();
        }));
        List<String> words = Views.of(worded.size(), i -> grid.text(row, worded.at(i)));
        boolean latin =
                words.stream().allMatch(word -> word.chars().noneMatch(c -> c > 0x24F && Character.isLetter(c)));
        return new Merit(row, Groups.ofTexts(words.size(), words::get).count(), row == namedRow, latin);
    }

    /** A name over a group of columns is written only above the first of them. */
    private List<String> spread(int row, List<Integer> columns) {
        IntList written = new IntList(columns.size());
        int latest = -1;
        for (int column : columns) {
            boolean inGroup = grid.cell(row, column).isBlank() && (row < height - 1 || grid.isTransposed());
            latest = inGroup ? latest : column;
            written.append(latest);
        }
        return Views.of(written.size(), i -> written.at(i) < 0 ? "" : cut(grid.text(row, written.at(i))));
    }

    static String cut(String label) {
        return label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL) : label;
    }

    /**
     * A copy, unless there are too many to hold. A label that is written once can be part of thousands, so their total
     * is bounded.
     */
    static List<String> kept(Grid grid, List<String> labels) {
        if (labels.stream().mapToLong(String::length).sum() > MOST_LABEL_CHARACTERS) {
            throw new InvalidInputException(grid.name()
                    + " has too many series with names this long. Shorten them, or save only the part that you need.");
        }
        return labels.size() > Limits.SERIES ? labels : List.copyOf(labels);
    }

    static String join(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + ", " + second;
    }

    private static int distinct(List<String> labels) {
        return Groups.ofTexts(labels.size(), labels::get).count() - (labels.contains("") ? 1 : 0);
    }

    /** The month or quarter of each column, for a table of years by months; otherwise empty. */
    Map<Integer, YearPart> parts() {
        for (int row = height - 1; row >= 0; row--) {
            Map<Integer, YearPart> named = new LinkedHashMap<>();
            Map<Integer, YearPart> numbered = new LinkedHashMap<>();
            int monthNames = 0;
            int others = 0;
            for (int column = 0; column < grid.width(); column++) {
                String text = grid.text(row, column);
                YearPart part = YearPart.parse(text).orElse(null);
                if (part != null) {
                    named.put(column, part);
                    monthNames += part.frequency() == Frequency.MONTHLY
                                    && text.chars().noneMatch(Character::isDigit)
                            ? 1
                            : 0;
                } else if (text.equals(String.valueOf(numbered.size() + 1))
                        || text.equals("0" + (numbered.size() + 1))) {
                    numbered.put(column, new YearPart(Frequency.MONTHLY, numbered.size() + 1));
                } else if (!text.isEmpty() && column > axis.column() && holdsNumbers(column)) {
                    others++;
                }
            }
            // M1, M2 and M3 are more likely measures of money than months.
            boolean enough = monthNames >= 2
                    || count(named, Frequency.QUARTERLY) >= 4
                    || count(named, Frequency.MONTHLY) >= 6
                    || count(named, Frequency.WEEKLY) >= 12;
            boolean labels = grid.isTransposed() && isLabelled(row);
            if (enough && areCalendar(named.values(), others, labels ? monthNames : -1)) {
                return named;
            }
            if (numbered.size() == 12 && !labels && others < 12) {
                return numbered;
            }
        }
        return Map.of();
    }

    private boolean holdsNumbers(int column) {
        return axis.rows().ints().anyMatch(row -> grid.cell(row, column).isNumber());
    }

    /** Whether a column of the file, which is a row here, has a heading such as "Country Code". */
    private boolean isLabelled(int row) {
        String name = grid.text(row, axis.column());
        return ColumnNames.isKey(name) && !ColumnNames.mentionsTime(name);
    }

    /**
     * Judges a row by all of its names, since MAR and AGO among other countries are no months.
     *
     * @param others how many columns of numbers have another kind of name
     * @param namesUnderLabel how many are months' names, if the heading says that they are labels; else -1
     */
    private static boolean areCalendar(Collection<YearPart> parts, int others, int namesUnderLabel) {
        Frequency finest = parts.stream()
                .map(YearPart::frequency)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        int[] numbers = parts.stream()
                .filter(part -> part.frequency() == finest)
                .mapToInt(YearPart::number)
                .distinct()
                .sorted()
                .toArray();
        if (namesUnderLabel >= 0) {
            return namesUnderLabel >= 12 && numbers.length == 12 && others < 12;
        }
        long neighbours = IntStream.range(1, numbers.length)
                .map(i -> numbers[i] - numbers[i - 1])
                .filter(step -> step == 1 || step == 3 || step == 6 || step == 11)
                .count();
        // A few months must be nearly all of the row; a whole year may have totals and changes beside it.
        int room =
                numbers.length >= 12 ? 3 * parts.size() : numbers.length >= 4 ? parts.size() : 1 + (int) neighbours / 2;
        return numbers.length >= 2 && neighbours * 2 >= numbers.length - 1 && others < room;
    }

    private static long count(Map<Integer, YearPart> parts, Frequency frequency) {
        return parts.values().stream()
                .filter(part -> part.frequency() == frequency)
                .count();
    }
}
