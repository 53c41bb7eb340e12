package org.nstar.format.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * A table whose rows are fetched as they are written.
 *
 * @param key the columns that identify a row; empty if none do
 */
public record TidyTable(String name, String description, List<Column> columns, List<String> key, Rows rows) {
    /** Gives every row, with one cell for each column. */
    public interface Rows {
        void to(Cells cells) throws IOException;
    }

    /** Leaves the stream open. */
    public void writeCsv(OutputStream out) throws IOException {
        CsvWriter csv = new CsvWriter(out);
        csv.row(columns.stream().map(Column::name).toArray());
        rows.to(csv);
        csv.flush();
    }

    public void writeParquet(OutputStream out) throws IOException {
        ParquetCells parquet = new ParquetCells(name, columns, out);
        rows.to(parquet);
        parquet.finish();
    }

    public void writeXlsx(OutputStream out) throws IOException {
        XlsxCells workbook = new XlsxCells(this, out);
        rows.to(workbook);
        workbook.finish();
    }
}
