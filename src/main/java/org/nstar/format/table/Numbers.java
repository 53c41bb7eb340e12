package org.nstar.format.table;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;

/** Reads cells that belong together, such as a column, in the one convention that they share. */
public final class Numbers {
    private static final Pattern HUNDREDS = Pattern.compile("-?\\d{3}");

    private final Grid grid;
    private final Choices choices;
    private final Notes notes;

    /** The cells being read. Each has its value under a decimal point, or under a comma if only that fits. */
    private final class Column {
        final List<Position> positions;
        final double[] values;
        final BitSet points = new BitSet();
        final BitSet commas = new BitSet();
        final BitSet ambiguous = new BitSet();
        final boolean scaled;

        Column(List<Position> positions) {
            this.positions = positions;
            this.values = new double[positions.size()];
            this.scaled = isScaled(positions);
        }

        Cell cell(int index) {
            return positions.get(index).in(grid);
        }

        BitSet proving(DecimalMark mark) {
            return mark == DecimalMark.POINT ? points : commas;
        }

        Optional<Numeral> numeral(Cell cell) {
            Optional<Shorthand> shorthand = Shorthand.in(cell.text())
                    .filter(found -> scaled || found.suffix().isEmpty());
            shorthand.ifPresent(found -> explain(found));
            return shorthand.map(Shorthand::value).or(() -> Numeral.inCell(cell));
        }

        double value(int index, DecimalMark mark) {
            return ambiguous.get(index) && mark == DecimalMark.COMMA
                    ? toDouble(numeral(cell(index)).orElseThrow().withComma())
                    : values[index];
        }

        InvalidInputException problem(int index, String causeAndRemedy) {
            Position at = positions.get(index);
            return grid.problem(at.row(), at.column(), Text.quote(cell(index).text()) + " " + causeAndRemedy);
        }
    }

    public Numbers(Grid grid, Choices choices, Notes notes) {
        this.grid = grid;
        this.choices = choices;
        this.notes = notes;
    }

    /** One value for each position, NaN where it is missing. Anything else that is not a number is refused. */
    public double[] read(List<Position> positions) {
        Column column = new Column(positions);
        Set<String> marks = new TreeSet<>();
        boolean percentages = false;
        for (int i = 0; i < positions.size(); i++) {
            Cell cell = column.cell(i);
            Numeral numeral = column.numeral(cell).orElse(null);
            if (numeral != null) {
                column.values[i] = toDouble(numeral.withPoint() != null ? numeral.withPoint() : numeral.withComma());
                column.points.set(i, numeral.withComma() == null);
                column.commas.set(i, numeral.withPoint() == null);
                column.ambiguous.set(i, numeral.isAmbiguous());
                percentages |= cell.text().endsWith("%");
            } else if (cell.isMissing()) {
                column.values[i] = Double.NaN;
                marks.add(Text.quote(cell.text()));
            } else {
                throw column.problem(i, "is not a number. Correct it, or leave the cell empty if there is no value.");
            }
        }
        marks.remove("''");
        if (!marks.isEmpty()) {
            notes.add("Cells marked " + Text.list(marks) + " were read as missing.");
        }
        DecimalMark mark = mark(column);
        if (!column.proving(other(mark)).isEmpty()) {
            throw column.problem(
                    column.proving(other(mark)).nextSetBit(0),
                    "does not fit the decimal " + mark.label() + " of the other numbers. Write them all alike.");
        }
        if (percentages) {
            notes.add("Percentages were read as shown, so 2.5% is 2.5.");
        }
        column.ambiguous.stream().forEach(i -> column.values[i] = column.value(i, mark));
        return column.values;
    }

    private static double toDouble(@Nullable BigDecimal value) {
        return value == null ? Double.NaN : value.doubleValue();
    }

    /** Whether letters after numbers scale them. One small {@code k} is more likely a slip. */
    private boolean isScaled(List<Position> positions) {
        int thousands = 0;
        for (Position at : positions) {
            Shorthand found = Shorthand.in(at.in(grid).text()).orElse(null);
            if (found != null && (found.surelyScales() || (found.isThousands() && ++thousands > 1))) {
                return true;
            }
        }
        return false;
    }

    private void explain(Shorthand shorthand) {
        if (!shorthand.suffix().isEmpty()) {
            notes.add("K, M, B and T after a number were read as thousands, millions, billions and trillions.");
        }
        if (shorthand.bound().equals("<")) {
            notes.add("A value given as below a bound was read as half of it, so '<1' is 0.5.");
        } else if (shorthand.bound().equals(">")) {
            notes.add("A value given as above a bound was read as that bound, so '>99' is 99.");
        }
    }

    private DecimalMark mark(Column column) {
        int points = column.points.cardinality();
        int commas = column.commas.cardinality();
        DecimalMark proven = commas > points ? DecimalMark.COMMA : DecimalMark.POINT;
        if (column.ambiguous.isEmpty()) {
            return proven;
        }
        if (points + commas > 0) {
            return outvoted(column, proven, points + commas) ? other(proven) : proven;
        }
        int doubtful = column.ambiguous.nextSetBit(0);
        Position at = column.positions.get(doubtful);
        String text = at.in(grid).text();
        if (choices.get(Choice.DECIMAL_MARK).isEmpty()) {
            DecimalMark likely = likely(column, text);
            if (likely != null) {
                return likely;
            }
        }
        String problem = grid.place(at.row(), at.column()) + ": " + Text.quote(text)
                + " can be read with decimals or with thousands, and no other number settles it.";
        return DecimalMark.chosen(choices, problem, column.numeral(at.in(grid)).orElseThrow());
    }

    /**
     * One stray {@code 301,5} among many like {@code 301.512} is a slip, and must not multiply the others by a
     * thousand. It is told from {@code 999,5} among {@code 1.002} by its size.
     */
    private static boolean outvoted(Column column, DecimalMark proven, long proofs) {
        double largestProof = column.proving(proven).stream()
                .mapToDouble(i -> Math.abs(column.values[i]))
                .max()
                .orElse(0);
        DoubleSummaryStatistics doubts = column.ambiguous.stream()
                .filter(i -> Math.abs(column.value(i, proven)) > Math.abs(column.value(i, other(proven))))
                .mapToDouble(i -> Math.abs(column.value(i, proven)))
                .summaryStatistics();
        return doubts.getCount() > proofs && doubts.getMin() > 30 * largestProof;
    }

    private static DecimalMark other(DecimalMark mark) {
        return mark == DecimalMark.POINT ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    /** For numbers that all look like {@code 1.234}: what the rest of the file shows, or null if it shows too little. */
    private @Nullable DecimalMark likely(Column column, String example) {
        DecimalMark shown = example.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
        if (grid.separator() == ',' && shown == DecimalMark.POINT) {
            return shown;
        }
        Conventions file = grid.conventions();
        DecimalMark likely = null;
        if (file.points() != file.commas()) {
            likely = file.points() ? DecimalMark.POINT : DecimalMark.COMMA;
        } else if (isCustomary(shown)
                && column.positions.stream()
                        .noneMatch(at -> HUNDREDS.matcher(at.in(grid).text()).matches())) {
            likely = shown;
        }
        if (likely != null) {
            notes.add("Numbers like " + Text.quote(example) + " were read with "
                    + (likely == shown ? "decimals, not thousands." : "thousands, not decimals."));
        }
        return likely;
    }

    /** Semicolons go with a decimal comma. Programs write ISO dates, and do not mark thousands. */
    private boolean isCustomary(DecimalMark mark) {
        if (mark == DecimalMark.COMMA) {
            return grid.separator() == ';';
        }
        return grid.separator() == ';'
                ? grid.conventions().isoDates()
                : !grid.conventions().dottedDates();
    }
}
