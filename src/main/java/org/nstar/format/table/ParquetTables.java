package org.nstar.format.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.nstar.engine.InvalidInputException;

/** Reads a flat Parquet file as the CSV file of the same table would be read, within the same {@link Limits}. */
public final class ParquetTables {
    private static final byte[] SIGNATURE = "PAR1".getBytes(StandardCharsets.US_ASCII);
    private static final int LARGEST_FOOTER = 4 << 20;

    private final String name;
    private final byte[] file;
    private long unpacked;

    private ParquetTables(Source source) {
        this.name = source.name();
        this.file = source.content();
    }

    public static boolean isOne(byte[] file) {
        return Arrays.equals(Arrays.copyOf(file, SIGNATURE.length), SIGNATURE);
    }

    public static Grid read(Source source) {
        try {
            return new ParquetTables(source).grid();
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            // A wrong size or offset shows as an unchecked exception of one of many kinds.
            throw Archives.damaged(source, new IOException(e));
        }
    }

    private Grid grid() throws IOException {
        FileMetaData footer = footer();
        List<SchemaElement> columns = footer.getSchema().subList(1, footer.getSchemaSize());
        if (columns.stream()
                .anyMatch(
                        column -> !column.isSetType() || column.getRepetition_type() == FieldRepetitionType.REPEATED)) {
            throw Grids.unsupported(name, "a Parquet file with lists or nested columns");
        }
        Grid.Builder builder = new Grid.Builder(name);
        IntConsumer unpacking = bytes -> Limits.checkUnpacked(name, unpacked += Integer.toUnsignedLong(bytes));
        long number = 1;
        builder.add(
                number,
                columns.stream().map(column -> Cell.of(column.getName(), false)).toList());
        for (RowGroup group : footer.getRow_groups()) {
            long last = Math.addExact(number, group.getNum_rows());
            Limits.checkShape(name, last, columns.size(), last * columns.size());
            List<ParquetColumn> readers = new ArrayList<>();
            for (int i = 0; i < columns.size(); i++) {
                readers.add(new ParquetColumn(
                        name, file, columns.get(i), group.getColumns().get(i).getMeta_data(), unpacking));
            }
            while (number < last) {
                List<Cell> cells = new ArrayList<>();
                for (ParquetColumn reader : readers) {
                    cells.add(reader.next());
                }
                builder.add(++number, cells);
            }
        }
        Grid grid = builder.finish(name, "", Grid.NO_SEPARATOR);
        if (grid.height() == 0) {
            throw new IOException("No columns");
        }
        return grid;
    }

    private FileMetaData footer() throws IOException {
        int end = file.length - SIGNATURE.length - Integer.BYTES;
        int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(end);
        if (!isOne(Arrays.copyOfRange(file, end + Integer.BYTES, file.length)) || length > LARGEST_FOOTER) {
            throw new IOException("No footer");
        }
        return Util.readFileMetaData(new ByteArrayInputStream(file, end - length, length), LARGEST_FOOTER);
    }
}
