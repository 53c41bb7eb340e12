package org.nstar.format.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.format.series.Candidate.Slice;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Views;

/** Splits a long table's rows into series, by the columns that say which series a row belongs to. */
final class Dimensions {
    private final Grid grid;
    private final Header header;
    private final IntList rows;
    /** For each column of merged labels, the rows in which one is written. */
    private final Map<Integer, BitSet> merged = new HashMap<>();

    /** The series of each row, and the columns that tell them apart. */
    record Split(Groups series, List<Integer> telling) {}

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
        BitSet labels = new BitSet();
        boolean afterLabel = false;
        for (int row : rows) {
            boolean blank = grid.cell(row, column).isBlank();
            if (blank ? labels.isEmpty() : afterLabel) {
                return;
            }
            labels.set(row, !blank);
            afterLabel = !blank;
        }
        merged.put(column, labels);
    }

    String text(int row, int column) {
        BitSet labels = merged.get(column);
        return grid.text(labels == null ? row : labels.previousSetBit(row), column);
    }

    Groups groups(int column) {
        BitSet labels = merged.get(column);
        if (labels == null) {
            return Groups.ofTexts(rows.size(), i -> grid.text(rows.at(i), column));
        }
        long[] keys = new long[rows.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = labels.get(rows.at(i)) ? Groups.fingerprint(grid.text(rows.at(i), column)) : keys[i - 1];
        }
        return Groups.of(keys.length, i -> keys[i]);
    }

    /** @param times what may not repeat within one series */
    Split split(List<Integer> columns, Groups times) {
        Groups series = Groups.of(rows.size(), i -> 0);
        int cells = times.count();
        List<Integer> telling = new ArrayList<>();
        // Names in words come before codes, so that they become the labels.
        for (int column :
                columns.stream().sorted(Comparator.comparing(this::isCode)).toList()) {
            Groups labels = groups(column);
            Groups finer = labels.count() == 1 ? series : series.splitBy(labels);
            boolean naming = namesSeries(column);
            // A column with a new text in most rows is a remark or a row's id.
            if (finer.count() > series.count() && (naming || labels.count() * 2 <= rows.size())) {
                int finerCells = finer.splitBy(times).count();
                if (naming || finerCells > cells) {
                    telling.add(column);
                    series = finer;
                    cells = finerCells;
                }
            }
        }
        return new Split(series, telling);
    }

    /** By exactly these columns. */
    Split by(List<Integer> columns) {
        Groups series = Groups.of(rows.size(), i -> 0);
        for (int column : columns) {
            series = series.splitBy(groups(column));
        }
        return new Split(series, columns);
    }

    /** @param naming the columns whose texts a series answers to */
    List<Slice> slices(Split split, List<Integer> naming) {

        List<IntList> members = split.series().members(rows);
        List<String> labels = Header.kept(
                grid, Views.of(members.size(), i -> label(members.get(i).at(0), split.telling())));
        return Views.of(
                members.size(),
                i -> new Slice(labels.get(i), () -> texts(members.get(i).at(0), naming), members.get(i)));
    }

    private boolean isCode(int column) {
        return header.name(column).chars().noneMatch(Character::isLowerCase);
    }

    private boolean namesSeries(int column) {
        return ColumnNames.isIdentity(header.name(column))
                && rows.ints()
                                .mapToObj(row -> grid.text(row, column))
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .limit(2)
                                .count()
                        > 1;
    }

    private String label(int row, List<Integer> columns) {
        return texts(row, columns).stream()
                .map(text -> text.isEmpty() ? "(blank)" : Header.cut(text))
                .collect(Collectors.joining(", "));
    }

    private List<String> texts(int row, List<Integer> columns) {
        return columns.stream().map(column -> text(row, column)).toList();
    }
}
