package org.nstar.format.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a grid's first cells show of how it writes numbers and dates.
 *
 * @param points whether some number can only have a decimal point
 * @param commas whether some number can only have a decimal comma
 */
record Conventions(boolean points, boolean commas, boolean isoDates, boolean dottedDates) {
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d(-\\d\\d)?");
    private static final Pattern DOTTED_DATE = Pattern.compile("\\d\\d?\\.\\d\\d?\\.\\d{2,4}");
    private static final int SAMPLE_CELLS = 20_000;

    static Conventions of(Grid grid) {
        List<Cell> cells = IntStream.range(0, Math.min(SAMPLE_CELLS, grid.height() * grid.width()))
                .mapToObj(i -> grid.cell(i / grid.width(), i % grid.width()))
                .toList();
        List<Numeral> numerals =
                cells.stream().flatMap(cell -> Numeral.inCell(cell).stream()).toList();
        return new Conventions(
                numerals.stream().anyMatch(numeral -> numeral.withComma() == null),
                numerals.stream().anyMatch(numeral -> numeral.withPoint() == null),
                cells.stream().anyMatch(cell -> ISO_DATE.matcher(cell.text()).matches()),
                cells.stream().anyMatch(cell -> DOTTED_DATE.matcher(cell.text()).matches()));
    }
}
