package org.nstar.format;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;

/**
 * Random series, written in one of the layouts that nstar reads.
 *
 * @param expected the series by label; the label is empty where the layout has room for one series only
 */
record RandomTable(Shape shape, List<List<String>> rows, Map<String, Series> expected) {
    /** They look like months, quarters, weeks, years, numbers, headings or marks for a missing value. */
    private static final List<String> TRICKY = List.of(
            "MAR",
            "AGO",
            "SET",
            "May",
            "MRT",
            "Q1",
            "M1",
            "M2",
            "I",
            "IV",
            "W12",
            "2020",
            "1999",
            "201904",
            "101",
            "7",
            "3M",
            "<5",
            "MON",
            "AN",
            "NA",
            "A",
            "Lee, Ann");

    private static final List<String> PLAIN = List.of("FRA", "Chairs", "Zoë");
    private static final List<String> HEADINGS = List.of("series", "unique_id", "Country Code", "Product", "store");

    enum Shape {
        DOWN,
        ACROSS,
        LONG,
        SPLIT_DOWN,
        SPLIT_LONG,
        SPLIT_ACROSS,
        YEARS_BY_PARTS,
        PARTS_BY_YEARS,
        VINTAGE_COLUMNS,
        VINTAGE_ROWS,
        ORDER_LINES
    }

    static RandomTable drawn(Shape shape, Random random) {
        boolean split = shape.name().contains("SPLIT") || shape.name().contains("PARTS");
        Frequency frequency = shape == Shape.ORDER_LINES
                ? Frequency.MONTHLY
                : pick(
                        random,
                        Stream.of(Frequency.values())
                                .filter(any -> !split || any != Frequency.ANNUAL)
                                .toList());
        Period first = Period.containing(frequency, LocalDate.of(1950 + random.nextInt(70), 1 + random.nextInt(12), 9));
        List<Period> periods = IntStream.range(0, 2 * frequency.periodsPerYear() + 3 + random.nextInt(9))
                .mapToObj(first::plus)
                .toList();
        List<String> labels = new ArrayList<>(TRICKY);
        Collections.shuffle(labels, random);
        labels.subList(1 + random.nextInt(4), labels.size()).clear();
        labels.add(random.nextInt(labels.size() + 1), pick(random, PLAIN));
        boolean single = shape.name().contains("PARTS") || shape.name().contains("VINTAGE");
        Map<String, Series> series = new LinkedHashMap<>();
        for (String label : single ? List.of("") : labels) {
            series.put(
                    label,
                    Series.of(
                            first,
                            random.ints(periods.size(), -3000, 300_000)
                                    .mapToDouble(cents -> cents / 100.0)
                                    .toArray()));
        }
        return new RandomTable(
                shape,
                new Layouts(series, periods, pick(random, HEADINGS), random.nextBoolean(), random).rows(shape),
                series);
    }

    static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    Choices choices() {
        return shape == Shape.ORDER_LINES
                ? Choices.NONE
                        .with(Choice.REDUCE, "sum")
                        .with(Choice.BY, rows.get(0).get(2))
                : Choices.NONE;
    }

    String csv() {
        return rows.stream()
                .map(row -> row.stream()
                        .map(cell -> cell.contains(",") ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
    }

    /** @param dated whether periods are written as their last days */
    private record Layouts(
            Map<String, Series> series, List<Period> periods, String heading, boolean dated, Random random) {
        List<List<String>> rows(Shape shape) {
            return switch (shape) {
                case DOWN -> wide(List.of("date"), period -> List.of(when(period)));
                case ACROSS -> turned(wide(List.of(heading), period -> List.of(when(period))));
                case LONG -> stacked(List.of(pick(random, List.of("ds", "period"))), period -> List.of(when(period)));
                case SPLIT_DOWN -> wide(List.of("year", unit()), period -> List.of(year(period), part(period)));
                case SPLIT_LONG -> stacked(List.of("year", unit()), period -> List.of(year(period), part(period)));
                case SPLIT_ACROSS -> turned(wide(List.of("", heading), period -> List.of(year(period), part(period))));
                case YEARS_BY_PARTS -> calendar("Year");
                case PARTS_BY_YEARS -> turned(calendar(""));
                case VINTAGE_COLUMNS ->
                    table(
                            List.of("date", "X_20300105", "X_20300205"),
                            period -> Stream.of(List.of(when(period), "0.25", value("", period))));
                case VINTAGE_ROWS ->
                    table(
                            List.of("date", "value", "vintage"),
                            period -> Stream.of(
                                    List.of(when(period), "0.25", "2030-01-05"),
                                    List.of(when(period), value("", period), "2030-02-05")));
                case ORDER_LINES ->
                    table(List.of("Order No", "Order Date", heading, "Channel", "Amount"), this::orders);
            };
        }

        private List<List<String>> table(List<String> header, Function<Period, Stream<List<String>>> rows) {
            return Stream.concat(Stream.of(header), periods.stream().flatMap(rows))
                    .toList();
        }

        private List<List<String>> wide(List<String> names, Function<Period, List<String>> time) {
            return table(
                    joined(names, series.keySet().stream()),
                    period -> Stream.of(
                            joined(time.apply(period), series.keySet().stream().map(label -> value(label, period)))));
        }

        /** With the columns in any order. */
        private List<List<String>> stacked(List<String> names, Function<Period, List<String>> time) {
            List<List<String>> columns = new ArrayList<>(turned(table(
                    joined(names, Stream.of(heading, pick(random, List.of("y", "value")))),
                    period -> series.keySet().stream()
                            .map(label -> joined(time.apply(period), Stream.of(label, value(label, period)))))));
            Collections.shuffle(columns, random);
            return turned(columns);
        }

        private List<List<String>> calendar(String corner) {
            List<String> parts = periods.stream()
                    .sorted(Comparator.comparing(this::number))
                    .map(this::part)
                    .distinct()
                    .toList();
            Map<String, String> values = periods.stream()
                    .collect(Collectors.toMap(period -> year(period) + part(period), period -> value("", period)));
            return Stream.concat(
                            Stream.of(joined(List.of(corner), parts.stream())),
                            periods.stream()
                                    .map(this::year)
                                    .distinct()
                                    .map(year -> joined(
                                            List.of(year),
                                            parts.stream().map(part -> values.getOrDefault(year + part, "")))))
                    .toList();
        }

        /** Each month's value as two equal sales on its first day, and the rest on another and its last. */
        private Stream<List<String>> orders(Period month) {
            return series.keySet().stream()
                    .flatMap(label -> Stream.of(0, 0, random.nextInt(27) + 1, -1)
                            .map(day -> List.of(
                                    String.valueOf(1800 + random.nextInt(300)),
                                    (day < 0
                                                    ? month.lastDay()
                                                    : month.firstDay().plusDays(day))
                                            .toString(),
                                    label,
                                    pick(random, TRICKY),
                                    day < 0
                                            ? new BigDecimal(value(label, month))
                                                    .subtract(new BigDecimal("7.5"))
                                                    .toPlainString()
                                            : "2.50")));
        }

        private String value(String label, Period period) {
            return String.format(
                    Locale.ROOT,
                    "%.2f",
                    Objects.requireNonNull(series.get(label)).value(period).orElseThrow());
        }

        private String when(Period period) {
            return dated ? period.lastDay().toString() : period.toString();
        }

        private String unit() {
            return periods.get(0).frequency().unit();
        }

        private String year(Period period) {
            return period.toString().substring(0, 4);
        }

        private int number(Period period) {
            return Integer.parseInt(period.toString().substring(4).replaceAll("\\D", ""));
        }

        private String part(Period period) {
            return period.frequency() == Frequency.MONTHLY
                    ? period.inWords().substring(0, 3)
                    : period.toString().substring(4).replace("-", "");
        }

        private static List<String> joined(List<String> first, Stream<String> rest) {
            return Stream.concat(first.stream(), rest).toList();
        }

        private static List<List<String>> turned(List<List<String>> rows) {
            return IntStream.range(0, rows.get(0).size())
                    .mapToObj(
                            column -> rows.stream().map(row -> row.get(column)).toList())
                    .toList();
        }
    }
}
