package org.nstar.format.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.nstar.engine.InvalidInputException;

/** Reads the visible sheets of an xlsx workbook. A formula gives its saved result, and a percentage reads as shown. */
final class Workbooks {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)yy|mmm|d.*m|m.*d");
    private static final MathContext SPREADSHEET_PRECISION = new MathContext(15);
    private static final int LAST_SERIAL = 2_958_465;
    private static final int DAYS_FROM_1900_TO_1904 = 1462;

    private enum Style {
        NUMBER,
        PERCENT,
        DATE
    }

    private final Grid.Builder builder;
    private final boolean from1904;
    private final Map<Integer, Style> styles = new HashMap<>();

    private Workbooks(Grid.Builder builder, boolean from1904) {
        this.builder = builder;
        this.from1904 = from1904;
    }

    static List<Grid> read(Source source, Grid.Builder builder) {
        try (ReadableWorkbook workbook =
                new ReadableWorkbook(new ByteArrayInputStream(source.content()), new ReadingOptions(true, true))) {
            Workbooks reader = new Workbooks(builder, workbook.isDate1904());
            List<Sheet> sheets = workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            List<Grid> grids = new ArrayList<>();
            for (Sheet sheet : sheets) {
                try (Stream<Row> rows = sheet.openStream()) {
                    rows.forEach(reader::add);
                }
                String title = Text.tidy(sheet.getName());
                String name = sheets.size() == 1 ? source.name() : source.name() + ", sheet " + Text.quote(title);
                grids.add(builder.finish(name, title, Grid.NO_SEPARATOR));
            }
            return grids;
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports broken XML with unchecked exceptions of many kinds.
            throw Archives.damaged(source, e);
        }
    }

    private void add(Row row) {
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; column < row.getCellCount(); column++) {
            Cell cell = row.getOptionalCell(column).map(this::convert).orElse(Cell.BLANK);
            // Cells that only carry a style can reach far to the right, and must not widen the grid.
            if (!cell.isBlank()) {
                while (cells.size() < column) {
                    cells.add(Cell.BLANK);
                }
                cells.add(cell);
            }
        }
        builder.add(row.getRowNum(), cells);
    }

    private Cell convert(org.dhatim.fastexcel.reader.Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal exact)) {
            Object value = cell.getValue() != null ? cell.getValue() : cell.getRawValue();
            String text = Objects.toString(value, "");
            boolean uncalculated = value == null && cell.getFormula() != null;
            return Cell.of(uncalculated ? "=" + cell.getFormula() : text, false);
        }
        BigDecimal number = exact.round(SPREADSHEET_PRECISION).stripTrailingZeros();
        if (Math.abs((long) number.scale()) > 30) {
            return Cell.of(number.toString(), true);
        }
        int format = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        Style style = styles.computeIfAbsent(
                format, id -> style(id, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
        if (style == Style.DATE && Math.abs(number.doubleValue()) <= LAST_SERIAL) {
            LocalDate day = Dates.fromSerial(number.longValue() + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
            return Cell.of(day.toString(), false);
        }
        return Cell.of(
                style == Style.PERCENT ? number.movePointRight(2).toPlainString() + "%" : number.toPlainString(), true);
    }

    /** The numbered formats are built in (ECMA-376, part 1, 18.8.30); those from 27 on are East Asian dates. */
    private static Style style(int id, String format) {
        String codes = LITERALS.matcher(format).replaceAll("");
        boolean builtInDate = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
        if (builtInDate || DATE_CODES.matcher(codes).find()) {
            return Style.DATE;
        }
        return id == 9 || id == 10 || codes.contains("%") ? Style.PERCENT : Style.NUMBER;
    }
}
