package org.nstar.cli.offline;

import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import picocli.CommandLine.Option;

/** The options that settle what any table can leave open. */
final class FileOptions {
    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet to read, where a workbook has several.")
    private @Nullable String sheet;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "day-first or month-first, for dates like 01/02/2024.")
    private @Nullable String dateOrder;

    @Option(
            names = "--weeks",
            paramLabel = "WHOSE",
            description = "iso or cdc: how weeks are numbered, if the file does not show it.")
    private @Nullable String weeks;

    @Option(names = "--decimal-mark", paramLabel = "MARK", description = "point or comma, for numbers like 1,234.")
    private @Nullable String decimalMark;

    @Option(
            names = "--duplicates",
            paramLabel = "WHICH",
            description = "first or last: which of two values for one period to keep.")
    private @Nullable String duplicates;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a text file, if it is not recognised.")
    private @Nullable String encoding;

    Choices choices() {
        return Choices.NONE
                .with(Choice.SHEET, sheet)
                .with(Choice.DATE_ORDER, dateOrder)
                .with(Choice.WEEKS, weeks)
                .with(Choice.DECIMAL_MARK, decimalMark)
                .with(Choice.DUPLICATES, duplicates)
                .with(Choice.ENCODING, encoding);
    }
}
