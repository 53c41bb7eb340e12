package org.nstar.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.format.table.Samples.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nstar.engine.InvalidInputException;

class GridsTest {
    private static Grid grid(byte[] bytes, Choices choices) {
        return Grids.read(Source.of("file", bytes), choices).get(0);
    }

    private static void assertRefused(Source source, String message) {
        assertThatThrownBy(() -> Grids.read(source, Choices.NONE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static byte[] zip(String entry, byte[] content, int copies) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(entry));
            for (int i = 0; i < copies; i++) {
                zip.write(content);
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,März",
        "UTF-16,März",
        "UTF-16LE,März",
        "X-UTF-32LE-BOM,März",
        "windows-1252,Année €",
        "Shift_JIS,消費者物価指数の総合です",
        "windows-1251,Индекс потребительских цен"
    })
    void recognisesTheEncoding(String encoding, String name) {
        byte[] bytes = ("date;" + name + "\n2024;1").getBytes(Charset.forName(encoding));

        assertThat(grid(bytes, Choices.NONE).text(0, 1)).isEqualTo(name);
    }

    @Test
    void aStatedEncodingIsFollowed() {
        byte[] bytes = "a;März".getBytes(Charset.forName("IBM850"));

        assertThat(grid(bytes, Choices.NONE.with(Choice.ENCODING, "cp850")).text(0, 1))
                .isEqualTo("März");
    }

    @Test
    void aPackedTableReadsLikeAPlainOne() throws IOException {
        byte[] table = "date,x\n2024,7".getBytes(UTF_8);
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(gzip)) {
            out.write(table);
        }

        assertThat(grid(gzip.toByteArray(), Choices.NONE).text(1, 1)).isEqualTo("7");
        assertThat(grid(zip("data.csv", table, 1), Choices.NONE).text(1, 1)).isEqualTo("7");
    }

    @Test
    void placesCountBlankRowsAndSurviveTransposing() {
        Grid grid = Grids.read(text("sep=;\na;b\n\n1;2"), Choices.NONE).get(0);

        assertThat(grid.place(1, 0))
                .isEqualTo("file.csv, row 4, column A")
                .isEqualTo(grid.transpose().place(0, 1));
    }

    @Test
    void otherFormatsAreNamed() throws IOException {
        byte[] workbook = Samples.workbookBytes(book -> book.newWorksheet("A").value(0, 0, 1));

        assertRefused(text("<!DOCTYPE html><html>Not found</html>"), "a web page");
        assertRefused(text("{\"error\": 1}"), "JSON");
        assertRefused(text("%PDF-1.7"), "a PDF");
        assertRefused(text(" \n,,\n"), "is empty");
        assertRefused(Source.of("old.xls", new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}), "Excel 97-2003");
        assertRefused(Source.of("a.ods", zip("content.xml", new byte[1], 1)), "Save the table as CSV");
        assertRefused(Source.of("cut.xlsx", Arrays.copyOf(workbook, workbook.length / 2)), "cut short");
    }

    @Test
    void aPathThatIsNoFileIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> Source.of(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> Source.of(folder.resolve("x.csv"))).hasMessageContaining("x.csv does not exist");
    }

    @Test
    void eachLimitIsEnforced() throws IOException {
        assertThatThrownBy(() -> Source.of("big", new byte[Limits.FILE_BYTES + 1]))
                .hasMessageContaining("larger than 50 MB");
        assertRefused(text("1\n".repeat(Limits.ROWS + 1)), "more than 1,000,000 rows");
        assertRefused(text("1,".repeat(Limits.COLUMNS) + "1"), "more than 16,384 columns");
        assertRefused(text("1,".repeat(9999) + "1\n" + "1,2\n".repeat(500)), "more than 5,000,000 cells");
        assertRefused(
                Source.of("big.xlsx", zip("xl/workbook.xml", new byte[1 << 20], 101)), "unpacks to more than 100 MB");
    }

    @Test
    void aCellIsBoundedInEveryFormat() {
        String longest = "x".repeat(Limits.CELL_CHARACTERS);

        assertThat(Grids.read(text("a,b\n1,\"" + longest + "\""), Choices.NONE)
                        .get(0)
                        .text(1, 1))
                .isEqualTo(longest);
        assertRefused(text("a,b\n1,\"" + longest + "x"), "row 2: a cell has more than 100,000 characters");
        assertRefused(text("a,b\n1," + longest + "x"), "row 2: a cell has more than 100,000 characters");
        assertRefused(
                Samples.workbook(book -> book.newWorksheet("A").value(0, 0, longest + "x")), "a cell has more than");
        assertRefused(
                Samples.workbook(book -> book.newWorksheet("A").value(0, 0, longest.repeat(11))),
                "larger than a spreadsheet allows");
    }
}
