package org.nstar.format.series;

import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.Figures;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Text;

/** Numbers such as -999 that stand for no value. They count as missing only where the file says so. */
final class MissingCodes {
    private static final Pattern DECLARATION = Pattern.compile(
            "missing|no ?_?data|not available|unavailable|fill ?_?value|no value|fehlend|fehlwert|manquant|sin dato|faltante");
    private static final Pattern CODE =
            Pattern.compile("(?<![\\w.-])(-\\d{1,9}(?:[.,]\\d{1,4})?|9{2,9}(?:[.,][09]{1,4})?)(?![\\w%]|[.,]\\d)");
    private static final Set<Double> USUAL = Stream.of(
                    9.99,
                    99.,
                    99.9,
                    99.99,
                    999.,
                    999.9,
                    999.99,
                    9999.,
                    9999.9,
                    9999.99,
                    99_999.,
                    99_999.9,
                    999_999.,
                    9_999_999.)
            .flatMap(code -> code < 999 ? Stream.of(-code) : Stream.of(code, -code))
            .collect(Collectors.toUnmodifiableSet());
    private static final int MOST_FOOTNOTES = 100;
    private static final int MOST_CELLS = 8;

    private final Set<Double> declared = new HashSet<>();

    /** Looks through the titles above the table and the footnotes below it. */
    MissingCodes(TimeAxis axis) {
        boolean across = axis.grid().isTransposed();
        Grid file = across ? axis.grid().transpose() : axis.grid();
        int above = across ? axis.column() : axis.rows().at(0);
        int below = across ? axis.column() + 1 : axis.rows().at(axis.rows().size() - 1) + 1;
        IntStream.concat(
                        IntStream.range(0, above),
                        IntStream.range(Math.max(below, file.height() - MOST_FOOTNOTES), file.height()))
                // Below periods that run across, a row with several cells is a series, which may be one of missing
                // persons.
                .filter(row -> !across || row < above || file.eachFilled(row).count() == 1)
                .mapToObj(row -> Text.fold(
                        file.eachFilled(row).limit(MOST_CELLS).map(Cell::text).collect(Collectors.joining(" "))))
                .filter(line -> DECLARATION.matcher(line).find())
                .flatMap(line -> CODE.matcher(line).results())
                .forEach(code -> declared.add(Double.parseDouble(code.group(1).replace(',', '.'))));
    }

    /** Turns the declared codes into NaN, and warns of a usual code that is far from the other values. */
    void apply(double[] values, IntFunction<String> place, Notes notes) {
        DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        Map<Double, Integer> suspects = new TreeMap<>();
        Set<Double> found = new TreeSet<>();
        for (int i = 0; i < values.length; i++) {
            if (declared.contains(values[i])) {
                found.add(values[i]);
                values[i] = Double.NaN;
            } else if (USUAL.contains(values[i])) {
                suspects.putIfAbsent(values[i], i);
            } else if (!Double.isNaN(values[i])) {
                others.accept(values[i]);
            }
        }
        if (!found.isEmpty()) {
            notes.add(
                    "Values of " + Text.list(found.stream().map(Figures::plain).toList())
                            + " were read as missing, as the file declares.");
        }
        suspects.forEach((code, first) -> {
            double distance = Math.max(others.getMin() - code, code - others.getMax());
            if (others.getCount() > 1 && distance > Math.max(others.getMax() - others.getMin(), Math.abs(code) / 2)) {
                notes.add(Figures.plain(code) + ", first in " + place.apply(first)
                        + ", is far from the other values and may be a code for a missing one. It was read as a value."
                        + " If it is a code, add the line 'Missing: " + Figures.plain(code) + "' above the table.");
            }
        });
    }
}
