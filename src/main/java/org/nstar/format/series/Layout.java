package org.nstar.format.series;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.WeekNames;
import org.nstar.format.NumberFormats;
import org.nstar.format.series.Candidate.Slice;
import org.nstar.format.series.Dimensions.Split;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Notes;
import org.nstar.format.table.NumberedWeeks;
import org.nstar.format.table.Position;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.Text;
import org.nstar.format.table.Views;
import org.nstar.format.table.YearPart;

/** Which series a grid holds along its time axis, and where their cells are. */
final class Layout {
    private final TimeAxis axis;
    private final Grid grid;
    private final Header header;
    private final RowTimes rowTimes;
    private final StrayRows strays;
    private final MissingCodes missingCodes;
    private final Map<Integer, YearPart> partsAcross;
    private final WeekNames weeksAcross;
    private final List<Slice> rowSlices;
    private final List<Slice> columnSlices;
    private final boolean lines;
    private final @Nullable SalesSpan sales;
    private final Notes notesOfSpacing = new Notes();
    private @Nullable Spacing ofFile;

    enum Wanted {
        ONE,
        ALL,
        /** All, and of order lines one for each label. */
        ITEMS
    }

    Layout(TimeAxis axis, Wanted wanted, Choices choices, Notes notes) {
        boolean all = wanted != Wanted.ONE;
        this.axis = axis;
        this.grid = axis.grid();

        this.header = new Header(axis);
        this.rowTimes = new RowTimes(axis, header, choices, notes);
        this.strays = new StrayRows(axis);
        this.missingCodes = new MissingCodes(axis);
        this.partsAcross = axis.dates().years() && axis.parts() == null && axis.days() < 0 ? header.parts() : Map.of();
        this.weeksAcross = weeksAcross(choices, notes);
        checkWidths();

        // What stands above a row of periods is title and metadata.
        List<Integer> others = IntList.of(IntStream.range(grid.isTransposed() ? axis.column() : 0, grid.width())
                .filter(column -> !rowTimes.covers(column) && !partsAcross.containsKey(column)));
        ColumnRoles found = ColumnRoles.of(axis, header, others, rowTimes.datesRepeat(), !partsAcross.isEmpty());
        ColumnRoles roles =
                all || choices.get(Choice.COLUMN).isPresent() ? found : found.preferringPlain(header, notes);
        List<Integer> describing = roles.labels().stream()
                .filter(column -> !ColumnNames.isAttribute(header.name(column)))
                .toList();
        Dimensions dimensions = new Dimensions(axis, header);
        Split usual = dimensions.split(describing, rowTimes.times());
        OrderLines orders = new OrderLines(rowTimes, header, dimensions, roles, choices, notes);
        Optional<List<Integer>> by = orders.grouping(usual, all);
        this.lines = by.isPresent();
        if (lines) {
            orders.settleDates();
        }
        List<Integer> values = by.map(grouping -> roles.values().stream()
                        .filter(column -> !grouping.contains(column))
                        .toList())
                .orElse(roles.values());
        boolean undecided = wanted == Wanted.ITEMS
                && values.size() > 1
                && !by.orElse(List.of()).isEmpty();
        if (all && (undecided || choices.get(Choice.COLUMN).isPresent())) {
            values = List.of(chosenColumn(values, choices));
        }
        // Among all series, a lone one has the name that it would have beside others, so that a later file can match
        // it.
        Split named = all && usual.telling().isEmpty() && values.size() == 1
                ? dimensions.by(describing.stream()
                        .filter(column -> ColumnNames.isIdentity(header.name(column)))
                        .limit(1)
                        .toList())
                : usual;
        this.rowSlices = dimensions.slices(by.map(dimensions::by).orElse(named), by.orElse(describing));
        Text.noteLookalikes(Views.of(Math.min(rowSlices.size(), Limits.SERIES), this::rowLabel), notes);
        this.columnSlices = columnSlices(values, notes);
        this.sales = Reduction.isSum(choices) && listsSales(usual, choices) ? SalesSpan.of(rowTimes) : null;
        if (allCandidates().stream().noneMatch(this::hasNumber)) {
            throw noNumbers(roles.labels());
        }
    }

    private int chosenColumn(List<Integer> values, Choices choices) {
        if (grid.isTransposed() || values.isEmpty() || !partsAcross.isEmpty()) {
            throw new InvalidInputException(
                    grid.name() + " has no column of numbers that all its series share. Read all of them, or one.");
        }
        List<String> labels = header.labels(values);
        String problem = grid.name() + " has " + NumberFormats.counted(values.size(), "column") + " of numbers.";
        return values.get(labels.indexOf(choices.require(
                Choice.COLUMN, problem, labels.stream().map(Option::of).toList())));
    }

    /** Whether a period without a row had no sale. A long table that needs no sum is summed only to say so. */
    private boolean listsSales(Split usual, Choices choices) {
        if (rowTimes.hasVintages()
                || !partsAcross.isEmpty()
                || rowTimes.counts().keySet().stream()
                                .map(stamp -> Optional.ofNullable(stamp.frequency()))
                                .distinct()
                                .count()
                        > 1) {
            return false;
        }
        boolean repeats = rowTimes.isDaily()
                && choices.get(Choice.DUPLICATES).isEmpty()
                && usual.series().splitBy(rowTimes.times()).count()
                        < axis.rows().size();
        boolean needless = !rowTimes.isDaily() && choices.get(Choice.FREQUENCY).isEmpty() && rowTimes.datesRepeat();
        return lines || repeats || needless;
    }

    private WeekNames weeksAcross(Choices choices, Notes notes) {
        Stream<Stamp> lastWeeks = partsAcross.entrySet().stream()
                .filter(part -> part.getValue().number() == 53)
                .flatMap(part -> axis.rows().stream()
                        .filter(row -> !grid.cell(row, part.getKey()).isMissing())
                        .flatMap(row ->
                                part.getValue().of(rowTimes.stamp(row).day().getYear()).stream()))
                .map(Stamp::of);
        return NumberedWeeks.of(lastWeeks, "", choices, notes);
    }

    Grid grid() {
        return grid;
    }

    RowTimes rowTimes() {
        return rowTimes;
    }

    MissingCodes missingCodes() {
        return missingCodes;
    }

    /** Whether the rows are events, which are grouped as somebody chose. */
    boolean holdsLines() {
        return lines;
    }

    /** Present where rows are sales and are summed. */
    Optional<SalesSpan> sales() {
        return Optional.ofNullable(sales);
    }

    /**
     * Sales come when they come, and one or two dates show no frequency. There the file's other dates do.
     *
     * @param known how many values a series has for each stamp
     */
    Spacing spacing(Map<Stamp, Integer> known, Choices choices, Notes ofSeries) {
        boolean fewDays = known.size() < 3 && known.keySet().stream().allMatch(stamp -> stamp.frequency() == null);
        if (sales == null && !(fewDays && rowTimes.days().size() > 1)) {
            return Spacing.of(grid.name(), known, false, choices, ofSeries);
        }
        if (ofFile == null) {
            Map<Stamp, Integer> stamps = sales != null
                    ? rowTimes.counts()
                    : rowTimes.days().stream().collect(Collectors.toMap(Stamp::of, day -> 1));
            ofFile = Spacing.of(grid.name(), stamps, sales != null, choices, notesOfSpacing);
        }
        notesOfSpacing.toList().forEach(ofSeries::add);
        return ofFile;
    }

    /** Never empty, and each has a number. */
    List<Candidate> candidates() {
        List<Candidate> all = allCandidates();
        IntList filled = IntList.of(IntStream.range(0, all.size()).filter(i -> hasNumber(all.get(i))));
        return Views.of(filled.size(), i -> all.get(filled.at(i)));
    }

    /** Also those without a number. */
    List<Candidate> allCandidates() {
        int width = columnSlices.size();
        return Views.of(
                rowSlices.size() * width, i -> new Candidate(rowSlices.get(i / width), columnSlices.get(i % width)));
    }

    private String rowLabel(int index) {
        return rowSlices.get(index).label();
    }

    private void checkWidths() {
        int first = axis.rows().at(0);
        if (first > 0) {
            int names = axis.dates().isNamed() ? axis.dates().header() : first - 1;
            axis.rows().ints().forEach(row -> grid.checkFits(row, names));
        }
    }

    private List<Slice> columnSlices(List<Integer> values, Notes notes) {
        boolean rowsHaveLabels =
                rowSlices.size() > 1 || (!lines && !rowSlices.get(0).label().isEmpty());
        if (!partsAcross.isEmpty()) {
            if (!values.isEmpty()) {
                notes.add("Left out as being no month or quarter: " + Text.list(header.labels(values)) + ".");
            }
            String title = axis.rows().at(0) > 1 && !rowsHaveLabels && !grid.isTransposed() ? grid.firstText(0) : "";
            return List.of(new Slice(title, List::of, List.copyOf(partsAcross.keySet())));
        }
        List<String> labels = header.labels(values);
        return Views.of(values.size(), i -> {
            int column = values.get(i);
            boolean needsLabel = values.size() > 1
                    || (!rowsHaveLabels && !header.names(column).isEmpty());
            return new Slice(needsLabel ? labels.get(i) : "", () -> header.names(column), List.of(column));
        });
    }

    private boolean hasNumber(Candidate candidate) {
        for (int row : candidate.rows().indexes()) {
            for (int column : candidate.columns().indexes()) {
                if (grid.cell(row, column).isNumber() || grid.cell(row, column).isShorthand()) {
                    return true;
                }
            }
        }
        return false;
    }

    private InvalidInputException noNumbers(List<Integer> described) {
        int row = axis.rows().at(0);
        return described.stream()
                .filter(column -> described.size() == 1 || ColumnNames.isValue(header.name(column)))
                .findFirst()
                .map(column -> grid.problem(
                        row,
                        column,
                        Text.quote(grid.text(row, column))
                                + " is not a number, and no column holds values. Write them like 120.5."))
                .orElseGet(() -> new InvalidInputException(grid.name() + " has dates in "
                        + grid.columnName(axis.column()) + " but no values beside them. Add the numbers."));
    }

    /** Where the selection's cells are, one candidate after another. */
    List<Position> cells(Selection selection, Notes ofSeries) {
        List<Candidate> candidates = selection.candidates();
        strays.check(
                candidates.stream()
                        .flatMap(candidate -> candidate.columns().indexes().stream())
                        .distinct()
                        .toList(),
                ofSeries);
        int[] starts = new int[candidates.size() + 1];
        for (int i = 0; i < candidates.size(); i++) {
            starts[i + 1] = starts[i] + candidates.get(i).size();
        }
        return Views.of(starts[candidates.size()], index -> {
            int found = Arrays.binarySearch(starts, index);
            int candidate = found >= 0 ? found : -found - 2;
            return candidates.get(candidate).cell(index - starts[candidate]);
        });
    }

    /** Empty for a cell that stands for no period, as an empty one in a table of years by months. */
    Optional<Stamp> stamp(Position at) {
        YearPart part = partsAcross.get(at.column());
        if (part == null) {
            return Optional.of(rowTimes.stamp(at.row()));
        }
        if (at.in(grid).isMissing()) {
            return Optional.empty();
        }
        int year = rowTimes.stamp(at.row()).day().getYear();
        return Optional.of(part.of(year, weeksAcross)
                .map(Stamp::of)
                .orElseThrow(() -> grid.problem(
                        at.row(),
                        at.column(),
                        year + " has no " + part.frequency().unit() + " " + part.number() + ". Remove the value.")));
    }
}
