package org.nstar.format.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;

class XlsxCellsTest {
    private static ReadableWorkbook opened(ByteArrayOutputStream bytes) throws IOException {
        return new ReadableWorkbook(new ByteArrayInputStream(bytes.toByteArray()));
    }

    @Test
    void cellsKeepTheirTypesAndTextIsNeverAFormula() throws IOException {
        List<Column> columns = Stream.of(Column.Type.values())
                .map(type -> type.named(type.label(), "A " + type.label() + "."))
                .toList();
        TidyTable table = new TidyTable("forecasts: a/b", "All types.", columns, List.of(), cells -> {
            cells.text("=1+1 <&> \u0007\uD83D\uDE00");
            cells.whole(-3);
            cells.number(0.1);
            cells.flag(true);
            cells.date(LocalDate.of(2024, 2, 29));
            cells.time(Instant.parse("2024-03-31T01:30:15.9Z"));
            cells.endRow();
            cells.text("x".repeat(40_000));
            cells.missing();
            cells.number(Double.NaN);
            cells.flag(false);
            cells.date(LocalDate.of(1871, 1, 1));
            cells.missing();
            cells.endRow();
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream() {
            @Override
            public void close() {
                throw new AssertionError("The stream must stay open.");
            }
        };

        TableFormat.withExtension("XLSX").orElseThrow().write(table, bytes);

        try (ReadableWorkbook workbook = opened(bytes)) {
            List<Row> rows = workbook.getFirstSheet().read();
            Row full = rows.get(1);
            assertThat(rows.get(0).getCellText(5)).isEqualTo("datetime");
            assertThat(full.getCell(0).getType()).isEqualTo(CellType.STRING);
            assertThat(full.getCellText(0)).isEqualTo("=1+1 <&> \uD83D\uDE00");
            assertThat(full.getCell(1).asNumber()).isEqualByComparingTo("-3");
            assertThat(full.getCell(2).asNumber()).isEqualByComparingTo("0.1");
            assertThat(full.getCell(3).asBoolean()).isTrue();
            assertThat(full.getCell(4).asDate()).isEqualTo("2024-02-29T00:00");
            assertThat(full.getCell(5).asDate()).isEqualTo("2024-03-31T01:30:15");
            assertThat(rows.get(2).getCellText(0)).hasSize(32_767);
            assertThat(rows.get(2).getCellText(1) + rows.get(2).getCellText(2)).isEmpty();
            assertThat(rows.get(2).getCellText(4)).isEqualTo("1871-01-01");
            assertThat(workbook.getSheet(1).orElseThrow().read().get(1).getCellText(1))
                    .isEqualTo("A string.");
        }
    }

    @Test
    void rowsPastASheetsEndGoOnUnderTheSameHeader() throws IOException {
        TidyTable table = new TidyTable("t", "", List.of(Column.Type.INTEGER.named("n", "")), List.of(), cells -> {});
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        XlsxCells cells = new XlsxCells(table, bytes, 1501);
        for (int n = 0; n < 3000; n++) {
            cells.whole(n);
            cells.endRow();
        }
        cells.finish();

        try (ReadableWorkbook workbook = opened(bytes)) {
            assertThat(workbook.getSheets().map(Sheet::getName)).containsExactly("t", "t 2", "About the columns");
            List<Row> second = workbook.getSheet(1).orElseThrow().read();
            assertThat(second).hasSize(1501);
            assertThat(Stream.of(0, 1, 1500).map(row -> second.get(row).getCellText(0)))
                    .containsExactly("n", "1500", "2999");
        }
    }
}
