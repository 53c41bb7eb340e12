package org.nstar.format.table;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column in one row group. The library reads the pages' headers but not their values, since its
 * decoders allocate whatever size a page declares: one damaged upload would end the server.
 */
final class ParquetColumn {
    private final String file;
    private final SchemaElement schema;
    private final CompressionCodec codec;
    private final InputStream pages;
    private final IntConsumer unpacking;
    private final IntList entries = new IntList();
    private ByteBuffer dictionary = ByteBuffer.allocate(0);
    private ByteBuffer values = ByteBuffer.allocate(0);
    private @Nullable Runs present;
    private @Nullable Runs ids;
    private int leftInPage;

    /** @param unpacking is told each size before that much is unpacked, and may refuse it */
    ParquetColumn(String file, byte[] bytes, SchemaElement schema, ColumnMetaData chunk, IntConsumer unpacking) {
        this.file = file;
        this.schema = schema;
        this.codec = chunk.getCodec();
        this.unpacking = unpacking;
        int start = Math.toIntExact(
                chunk.getDictionary_page_offset() > 0
                        ? chunk.getDictionary_page_offset()
                        : chunk.getData_page_offset());
        this.pages = new ByteArrayInputStream(bytes, start, bytes.length - start);
    }

    Cell next() throws IOException {
        Type type = schema.getType();
        if (type == Type.BOOLEAN || type == Type.INT96 || type == Type.FIXED_LEN_BYTE_ARRAY) {
            // This matters only in a column that is needed, whose refusal then quotes it.
            return Cell.of("stored as " + type, false);
        }
        while (leftInPage <= 0) {
            turnPage();
        }
        leftInPage--;
        if (present != null && present.next() == 0) {
            return Cell.BLANK;
        }
        return cell(
                ids == null ? values : dictionary.position(entries.at(Objects.checkIndex(ids.next(), entries.size()))));
    }

    private void turnPage() throws IOException {
        int unread = pages.available();
        PageHeader header = Util.readPageHeader(pages);
        int size = header.getUncompressed_page_size();
        unpacking.accept(size);
        byte[] packed = pages.readNBytes(header.getCompressed_page_size());
        // Many row groups can point at the same pages.
        unpacking.accept(unread - pages.available());
        if (header.isSetDictionary_page_header()) {
            int count = header.getDictionary_page_header().getNum_values();
            Limits.checkShape(file, count, 1, count);
            dictionary = buffer(unpack(packed, size));
            while (entries.size() < count) {
                entries.append(dictionary.position());
                cell(dictionary);
            }
        } else if (header.isSetData_page_header()) {
            values = buffer(unpack(packed, size));
            present = schema.getRepetition_type() == FieldRepetitionType.OPTIONAL
                    ? new Runs(take(values, values.getInt()), 1)
                    : null;
            begin(
                    header.getData_page_header().getNum_values(),
                    header.getData_page_header().getEncoding());
        } else if (header.isSetData_page_header_v2()) {
            DataPageHeaderV2 page = header.getData_page_header_v2();
            ByteBuffer all = buffer(packed);
            take(all, page.getRepetition_levels_byte_length());
            ByteBuffer levels = take(all, page.getDefinition_levels_byte_length());
            present = levels.hasRemaining() ? new Runs(levels, 1) : null;
            byte[] rest = Arrays.copyOfRange(packed, all.position(), packed.length);
            values = buffer(page.isIs_compressed() && rest.length > 0 ? unpack(rest, size - all.position()) : rest);
            begin(page.getNum_values(), page.getEncoding());
        }
    }

    private void begin(int count, Encoding encoding) {
        leftInPage = count;
        ids = switch (encoding) {
            case PLAIN -> null;
            case PLAIN_DICTIONARY, RLE_DICTIONARY -> new Runs(values, values.hasRemaining() ? values.get() : 0);
            default -> throw Grids.unsupported(file, "a Parquet file in the encoding " + encoding);
        };
    }

    private byte[] unpack(byte[] packed, int size) throws IOException {
        return switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
            case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                    yield in.readNBytes(size);
                }
            }
            default -> throw Grids.unsupported(file, "a Parquet file compressed with " + codec);
        };
    }

    private static byte[] unpack(Decompressor decompressor, byte[] packed, int size) throws IOException {
        byte[] plain = new byte[size];
        if (decompressor.decompress(packed, 0, packed.length, plain, 0, size) != size) {
            throw new IOException("A page is shorter than it says");
        }
        return plain;
    }

    private Cell cell(ByteBuffer from) {
        return switch (schema.getType()) {
            case INT32 -> whole(from.getInt());
            case INT64 -> whole(from.getLong());
            case FLOAT -> Cell.of(Float.toString(from.getFloat()), true);
            case DOUBLE -> Cell.of(Double.toString(from.getDouble()), true);
            default -> {
                ByteBuffer text = take(from, from.getInt());
                unpacking.accept(text.remaining());
                yield Cell.of(StandardCharsets.UTF_8.decode(text).toString(), false);
            }
        };
    }

    private Cell whole(long number) {
        if (schema.getConverted_type() == ConvertedType.DATE) {
            return Cell.of(LocalDate.ofEpochDay(number).toString(), false);
        }
        if (schema.isSetLogicalType() && schema.getLogicalType().isSetTIMESTAMP()) {
            TimeUnit unit = schema.getLogicalType().getTIMESTAMP().getUnit();
            Instant time = Instant.EPOCH.plus(
                    number,
                    unit.isSetMILLIS() ? ChronoUnit.MILLIS : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS);
            // Pandas keeps a date as its midnight.
            return Cell.of(time.toString().replace("T00:00:00Z", ""), false);
        }
        return Cell.of(BigDecimal.valueOf(number, schema.getScale()).toString(), true);
    }

    private static ByteBuffer buffer(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer take(ByteBuffer from, int length) {
        ByteBuffer taken = from.slice(from.position(), length);
        from.position(from.position() + length);
        return taken;
    }

    /** Small numbers in Parquet's hybrid encoding: each run repeats one, or packs groups of eight. */
    private static final class Runs {
        private final ByteBuffer bytes;
        private final int width;
        private long left;
        private boolean isPacked;
        private long bits;
        private int bitCount;

        Runs(ByteBuffer bytes, int width) {
            this.bytes = bytes;
            this.width = Objects.checkIndex(width, Integer.SIZE + 1);
        }

        int next() {
            while (left <= 0) {
                long header = 0;
                for (int shift = 0, part = -1; part < 0; shift += 7) {
                    part = bytes.get();
                    header |= (part & 0x7FL) << shift;
                }
                isPacked = (header & 1) == 1;
                left = (header >>> 1) * (isPacked ? 8 : 1);
                bits = 0;
                bitCount = 0;
            }
            left--;
            for (; bitCount < width; bitCount += Byte.SIZE) {
                bits |= (bytes.get() & 0xFFL) << bitCount;
            }
            int number = (int) (bits & ((1L << width) - 1));
            if (isPacked) {
                bits >>>= width;
                bitCount -= width;
            }
            return number;
        }
    }
}
