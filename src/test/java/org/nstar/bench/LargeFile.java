package org.nstar.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.nstar.engine.series.Period;

/** Simulated files, each at one or more of the stated limits. */
enum LargeFile {
    VINTAGES(
            901,
            4901,
            (row, column) -> column == 0
                    ? (row == 0 ? "date" : month(row))
                    : row == 0 ? "X_" + day(1990, column).replace("-", "") : number(row, column, 3)),
    CELLS(
            100_000,
            50,
            (row, column) -> row == 0
                    ? (column == 0 ? "date" : "s" + column)
                    : column == 0 ? day(1745, row) : number(row, column, 5)),
    COLUMNS(
            305,
            16_384,
            (row, column) -> row == 0
                    ? (column == 0 ? "date" : "s" + column)
                    : column == 0 ? month(row) : number(row, column, 5)),
    SERIES(
            100_001,
            49,
            (row, column) -> row == 0
                    ? (column == 0 ? "series" : String.valueOf(1970 + column))
                    : column == 0 ? "s" + row : number(row, column, 5)),
    ROWS(
            995_001,
            3,
            (row, column) -> row == 0
                    ? List.of("unique_id", "ds", "y").get(column)
                    : column == 0
                            ? "s" + (row - 1) / 995
                            : column == 1 ? month((row - 1) % 995) : number(row, column, 5)),
    ORDERS(
            1_000_000,
            5,
            (row, column) -> row == 0
                    ? List.of("Order No", "Order Date", "Customer", "Product", "s1")
                            .get(column)
                    : switch (column) {
                        case 0 -> "A-" + (1_000_000 + row);
                        case 1 -> day(2015, row / 300);
                        case 2 -> "Buyer " + row * 7919L % 400_000;
                        case 3 -> "P" + row % 1999;
                        default -> number(row, column, 3);
                    }),
    PANEL(
            1_000_000,
            3,
            (row, column) -> row == 0
                    ? List.of("origin", "forecaster", "forecast").get(column)
                    : column == 0
                            ? month(row % 900)
                            : column == 1 ? "A forecaster with the id " + row : number(row, column, 2)),
    INTERVALS(
            1_000_000,
            5,
            (row, column) -> row == 0
                    ? List.of("origin", "forecaster", "forecast", "low", "high").get(column)
                    : column == 0
                            ? month(row % 900)
                            : column == 1 ? "f" + row / 900 : number(row, column, new int[] {2, 1, 3}[column - 2])),
    SMALL_SERIES(900, 2, (row, column) -> column == 0 ? month(row) : number(row, column, 3)),
    SMALL_PANEL(300, 3, (row, column) -> PANEL.cell.apply(row == 0 ? 0 : 500 + row, column)),
    PEOPLE(1_000_000, 2, (row, column) -> column == 0 ? "person" + row + "@example.org" : "Simulated person " + row),
    LONG_CELLS(
            490,
            3,
            (row, column) ->
                    column == 0 ? month(row) : column == 1 ? number(row, column, 3) : row + "x".repeat(99_990)),
    ONE_CELL(1, 1, (row, column) -> '"' + "x".repeat(49_000_000) + '"'),
    PACKED(100_000, 50, CELLS.cell),
    WORKBOOK(25_000, 50, (row, column) -> column < 2 ? CELLS.cell.apply(row, column) : "t" + row + "-" + column);

    private final int rows;
    private final int columns;

    @SuppressWarnings("ImmutableEnumChecker") // A pure function.
    private final BiFunction<Integer, Integer, String> cell;

    LargeFile(int rows, int columns, BiFunction<Integer, Integer, String> cell) {
        this.rows = rows;
        this.columns = columns;
        this.cell = cell;
    }

    Path writeIn(Path folder) throws IOException {
        Path file = folder.resolve(name());
        try (OutputStream out = new BufferedOutputStream(
                this == PACKED ? new GZIPOutputStream(Files.newOutputStream(file)) : Files.newOutputStream(file))) {
            if (this == WORKBOOK) {
                writeWorkbook(out);
                return file;
            }
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    out.write(cell.apply(row, column).getBytes(StandardCharsets.UTF_8));
                    out.write(column + 1 < columns ? ',' : '\n');
                }
            }
        }
        return file;
    }

    private void writeWorkbook(OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "nstar", null);
        Worksheet sheet = workbook.newWorksheet("Data");
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                sheet.value(row, column, cell.apply(row, column));
            }
        }
        workbook.finish();
    }

    private static String month(int index) {
        return Period.month(1940, 1).plus(index).toString();
    }

    private static String day(int year, int index) {
        return LocalDate.of(year, 1, 1).plusDays(index).toString();
    }

    private static String number(int row, int column, int digits) {
        int least = (int) Math.pow(10, digits - 1);
        SplittableRandom random = new SplittableRandom(row * 20_000L + column);
        return random.nextInt(least, 10 * least) + "." + random.nextInt(10, 100);
    }
}
