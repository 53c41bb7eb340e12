package org.nstar.format.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.series.Candidate.Slice;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Choices;
import org.nstar.format.table.DateColumn;
import org.nstar.format.table.Dates;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Notes;
import org.nstar.format.table.NumberTable;
import org.nstar.format.table.Position;
import org.nstar.format.table.Stamp;
import org.nstar.format.table.Text;
import org.nstar.format.table.TimeNames;
import org.nstar.format.table.YearPart;

/** Which series a grid holds along its time axis, and where their cells are. */
final class Layout {
    private static final Pattern VALUE = Pattern.compile("(obs|observation)?value|valeur|wert|valor");
    private static final int SAMPLE = 200;

    private final TimeAxis axis;
    private final Grid grid;
    private final Notes notes;
    private final Header header;
    private final Map<Integer, Stamp> stamps;
    private final List<Stamp> days;
    private final StrayRows strays;
    private final Map<Integer, YearPart> partsAcross;
    private final Map<Integer, LocalDate> vintages = new HashMap<>();
    private final List<Integer> others = new ArrayList<>();

    Layout(TimeAxis axis, Choices choices, Notes notes) {
        this.axis = axis;
        this.grid = axis.grid();
        this.notes = notes;
        this.header = new Header(axis);
        this.stamps = axis.stamps(choices, notes);
        this.days = stamps.values().stream()
                .filter(stamp -> stamp.frequency() == null)
                .distinct()
                .toList();
        this.strays = new StrayRows(axis);
        this.partsAcross = axis.dates().years() && axis.parts() == null ? header.parts() : Map.of();
        for (int column = 0; column < grid.width(); column++) {
            String name = header.name(column);
            // What stands above a row of periods is title and metadata.
            if (axis.covers(column)
                    || partsAcross.containsKey(column)
                    || (grid.isTransposed() && column < axis.column())) {
                continue;
            }
            if (TimeNames.isVintage(name) && vintages.isEmpty() && holdsDays(column)) {
                List<Stamp> known = DateColumn.read(grid, column, axis.rows(), choices, notes);
                IntStream.range(0, known.size())
                        .forEach(i ->
                                vintages.put(axis.rows().get(i), known.get(i).day()));
            } else if (!TimeNames.isTime(name)) {
                others.add(column);
            }
        }
    }

    private boolean holdsDays(int column) {
        return Dates.parse(grid.text(axis.rows().get(0), column))
                .filter(date -> date.either().frequency() == null)
                .isPresent();
    }

    Grid grid() {
        return grid;
    }

    /** One or two dates show no frequency, so the file's other dates do. */
    List<Stamp> showingFrequency(List<Stamp> known) {
        boolean few = known.stream().distinct().limit(3).count() < 3;
        return few && known.stream().allMatch(stamp -> stamp.frequency() == null) && days.size() > 1 ? days : known;
    }

    /** Never empty, and each has a number. */
    List<Candidate> candidates() {
        return allCandidates().stream().filter(this::hasNumber).toList();
    }

    /** Also those without a number, as long as one has. */
    List<Candidate> allCandidates() {
        checkWidths();
        List<Integer> numeric = others.stream().filter(this::holdsValues).toList();
        List<Integer> values = partsAcross.isEmpty() ? withoutCodes(numeric) : numeric;
        Set<Integer> taken = Set.copyOf(values);
        List<Integer> described = others.stream()
                .filter(column -> !taken.contains(column) && !sample(column).isEmpty())
                .toList();
        List<Slice> rowSlices = new Dimensions(axis, header)
                .split(described, row -> List.of(stamp(row), vintages.getOrDefault(row, LocalDate.MIN)));
        List<Slice> columnSlices = columnSlices(values, rowSlices.size() > 1);
        List<Candidate> candidates = rowSlices.stream()
                .flatMap(rows -> columnSlices.stream().map(columns -> new Candidate(rows, columns)))
                .toList();
        if (candidates.stream().noneMatch(this::hasNumber)) {
            throw noNumbers(described);
        }
        return candidates;
    }

    private void checkWidths() {
        int first = axis.rows().get(0);
        if (first > 0) {
            int names = axis.dates().isNamed() ? axis.dates().header() : first - 1;
            axis.rows().forEach(row -> grid.checkFits(row, names));
        }
    }

    private List<Cell> sample(int column) {
        return axis.rows().stream()
                .map(row -> grid.cell(row, column))
                .filter(cell -> !cell.isMissing())
                .limit(SAMPLE)
                .toList();
    }

    private boolean holdsValues(int column) {
        List<Cell> cells = sample(column);
        if (cells.isEmpty() || cells.stream().filter(Cell::isNumber).count() * 2 < cells.size()) {
            return false;
        }
        String name = header.name(column);
        boolean labelsRows = column < axis.column()
                && (Dimensions.isIdentity(name) || (cells.size() > 2 && NumberTable.isCounter(name, cells)));
        return grid.isTransposed() || !(labelsRows || Dimensions.isAttribute(name));
    }

    /** In a long table with a column called "value", the other numbers are codes such as a base year. */
    private List<Integer> withoutCodes(List<Integer> numeric) {
        List<Integer> named = others.stream()
                .filter(column ->
                        VALUE.matcher(TimeNames.key(header.name(column))).matches())
                .toList();
        List<Integer> filled = named.stream().filter(numeric::contains).toList();
        boolean hasLabels = others.stream()
                .anyMatch(column -> !numeric.contains(column) && !sample(column).isEmpty());
        return !named.isEmpty() && filled.size() <= 1 && !grid.isTransposed() && hasLabels ? filled : numeric;
    }

    private List<Slice> columnSlices(List<Integer> values, boolean rowsHaveLabels) {
        if (!partsAcross.isEmpty()) {
            if (!values.isEmpty()) {
                notes.add("Left out as being no month or quarter: " + Text.list(header.labels(values)) + ".");
            }
            String title = axis.rows().get(0) > 1 && !rowsHaveLabels && !grid.isTransposed()
                    ? grid.filled(0).get(0).text()
                    : "";
            return List.of(new Slice(title, List.of(), List.copyOf(partsAcross.keySet())));
        }
        List<String> labels = header.labels(values);
        List<Slice> slices = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            boolean needsLabel = values.size() > 1
                    || (!rowsHaveLabels && !header.names(values.get(i)).isEmpty());
            slices.add(new Slice(needsLabel ? labels.get(i) : "", header.names(values.get(i)), List.of(values.get(i))));
        }
        return slices;
    }

    private boolean hasNumber(Candidate candidate) {
        return candidate.rows().indexes().stream()
                .anyMatch(row -> candidate.columns().indexes().stream()
                        .anyMatch(column -> grid.cell(row, column).isNumber()));
    }

    private InvalidInputException noNumbers(List<Integer> described) {
        int row = axis.rows().get(0);
        return described.stream()
                .filter(column -> described.size() == 1
                        || VALUE.matcher(TimeNames.key(header.name(column))).matches())
                .findFirst()
                .map(column -> grid.problem(
                        row,
                        column,
                        Text.quote(grid.text(row, column))
                                + " is not a number, and no column holds values. Write them like 120.5."))
                .orElseGet(() -> new InvalidInputException(grid.name() + " has dates in "
                        + grid.columnName(axis.column()) + " but no values beside them. Add the numbers."));
    }

    List<DatedCell> points(Selection selection, Notes ofSeries) {
        strays.check(
                selection.candidates().stream()
                        .flatMap(candidate -> candidate.columns().indexes().stream())
                        .distinct()
                        .toList(),
                ofSeries);
        List<DatedCell> points = new ArrayList<>();
        for (Candidate candidate : selection.candidates()) {

            LocalDate ofColumn = selection.vintages().get(candidate.label());
            for (int row : candidate.rows().indexes()) {
                for (int column : candidate.columns().indexes()) {
                    YearPart part = partsAcross.get(column);
                    Position at = new Position(row, column);
                    LocalDate vintage = ofColumn != null ? ofColumn : vintages.get(row);
                    if (part == null) {
                        points.add(new DatedCell(at, stamp(row), vintage));
                    } else if (!at.in(grid).isMissing()) {
                        points.add(new DatedCell(at, within(at, part), vintage));
                    }
                }
            }
        }
        return points;
    }

    private Stamp within(Position at, YearPart part) {
        int year = stamp(at.row()).day().getYear();
        return part.of(year)
                .map(Stamp::of)
                .orElseThrow(() -> grid.problem(
                        at.row(),
                        at.column(),
                        year + " has no " + part.frequency().unit() + " " + part.number() + ". Remove the value."));
    }

    private Stamp stamp(int row) {
        return Objects.requireNonNull(stamps.get(row));
    }
}
