package org.nstar.format.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nstar.format.series.Candidate.Slice;
import org.nstar.format.table.Grid;
import org.nstar.format.table.TimeNames;

/** Splits a long table's rows into series, by the columns that say which series a row belongs to. */
final class Dimensions {
    /** These describe a single value, and may change within a series. */
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "obs(?!value).*|.*(status|flags?|footnotes?|footnotecodes?|comments?|remarks?|update)|notes?|codes|symbol|confidentiality"
                    + "|decimals|terminated|realtime.*|valueq|qualitat|basis|(known|recorded)at");
    /** These name a series, even where the series follow one another and share no period. */
    private static final Pattern IDENTITY = Pattern.compile(
            "series.*|uniqueid|(item|product|store)id|sku|key|geo.*|country.*|refarea|location|entity|region|indicator.*|variable|measure|item|subject|vector"
                    + "|unit|units|unitmeasure|unitmult|uom|base|baseper|baseperiod|baseyear|land|pays|.*code");

    private final Grid grid;
    private final Header header;
    private final List<Integer> rows;
    private final Map<Integer, NavigableMap<Integer, String>> merged = new HashMap<>();

    Dimensions(TimeAxis axis, Header header) {
        this.grid = axis.grid();
        this.header = header;
        this.rows = axis.rows();
        for (int column = 0; column < axis.column(); column++) {
            findMerged(column);
        }
    }

    /** Left of the periods, a label that is never written twice in a row holds for the blank cells below it. */
    private void findMerged(int column) {
        NavigableMap<Integer, String> labels = new TreeMap<>();
        String previous = "";
        for (int row : rows) {
            String label = grid.text(row, column);
            if (label.isEmpty() ? labels.isEmpty() : !previous.isEmpty()) {
                return;
            }
            if (!label.isEmpty()) {
                labels.put(row, label);
            }
            previous = label;
        }
        merged.put(column, labels);
    }

    private String text(int row, int column) {
        NavigableMap<Integer, String> labels = merged.get(column);
        return labels == null ? grid.text(row, column) : labels.floorEntry(row).getValue();
    }

    static boolean isIdentity(String name) {
        return IDENTITY.matcher(TimeNames.key(name)).matches();
    }

    static boolean isAttribute(String name) {
        return ATTRIBUTE.matcher(TimeNames.key(name)).matches();
    }

    /** @param when what may not repeat within one series */
    List<Slice> split(List<Integer> columns, IntFunction<Object> when) {
        List<Integer> described = columns.stream()
                .filter(column -> !isAttribute(header.name(column)))
                .toList();
        int[] times = numbered(i -> when.apply(rows.get(i)));
        int[] series = new int[rows.size()];
        List<Integer> telling = new ArrayList<>();
        // Names in words come before codes, so that they become the labels.
        for (int column :
                described.stream().sorted(Comparator.comparing(this::isCode)).toList()) {
            int[] finer = paired(series, numbered(i -> text(rows.get(i), column)));
            if (count(finer) > count(series)
                    && (namesSeries(column)
                            || (!isRemark(column) && count(paired(finer, times)) > count(paired(series, times))))) {
                telling.add(column);
                series = finer;
            }
        }
        Map<Integer, List<Integer>> members = new TreeMap<>();
        for (int i = 0; i < series.length; i++) {
            members.computeIfAbsent(series[i], first -> new ArrayList<>()).add(rows.get(i));
        }
        return members.values().stream()
                .map(slice -> new Slice(label(slice.get(0), telling), texts(slice.get(0), described), slice))
                .toList();
    }

    /** For each row a number from 0, the same for rows with equal keys. */
    private int[] numbered(IntFunction<Object> key) {
        Map<Object, Integer> numbers = new HashMap<>();
        return IntStream.range(0, rows.size())
                .map(i -> numbers.computeIfAbsent(key.apply(i), first -> numbers.size()))
                .toArray();
    }

    private int[] paired(int[] first, int[] second) {
        long stride = count(second);
        return numbered(i -> first[i] * stride + second[i]);
    }

    private static int count(int[] numbers) {
        return IntStream.of(numbers).max().orElse(-1) + 1;
    }

    private boolean isCode(int column) {
        return header.name(column).chars().noneMatch(Character::isLowerCase);
    }

    private boolean namesSeries(int column) {
        return isIdentity(header.name(column))
                && rows.stream()
                                .map(row -> text(row, column))
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .count()
                        > 1;
    }

    /** A column with a new text in most rows is a remark or a row's id. */
    private boolean isRemark(int column) {
        return rows.stream().map(row -> text(row, column)).distinct().count() * 2 > rows.size();
    }

    private String label(int row, List<Integer> columns) {
        return texts(row, columns).stream()
                .map(text -> text.isEmpty() ? "(blank)" : text)
                .collect(Collectors.joining(", "));
    }

    private List<String> texts(int row, List<Integer> columns) {
        return columns.stream().map(column -> text(row, column)).toList();
    }
}
