package org.nstar.platform.web.api;

import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;

/** The query parameters that settle what a file leaves open. A problem names the one that is needed, and its options. */
public record ImportOptions(
        @RestQuery("sheet") @Nullable String sheet,
        @RestQuery("encoding") @Nullable String encoding,
        @RestQuery("column") @Nullable String column,
        @RestQuery("by") @Nullable String by,
        @RestQuery("dateColumn") @Nullable String dateColumn,
        @RestQuery("weeks") @Nullable String weeks,
        @RestQuery("dateOrder") @Nullable String dateOrder,
        @RestQuery("decimalMark") @Nullable String decimalMark,
        @RestQuery("frequency") @Nullable String frequency,
        @RestQuery("reduce") @Nullable String reduce,
        @RestQuery("duplicates") @Nullable String duplicates,
        @RestQuery("question") @Nullable String question) {

    static String parameter(Choice choice) {
        return switch (choice) {
            case DATE_COLUMN -> "dateColumn";
            case DATE_ORDER -> "dateOrder";
            case DECIMAL_MARK -> "decimalMark";
            default -> choice.key();
        };
    }

    public Choices choices() {
        return Choices.NONE
                .with(Choice.SHEET, sheet)
                .with(Choice.ENCODING, encoding)
                .with(Choice.COLUMN, column)
                .with(Choice.BY, by)
                .with(Choice.DATE_COLUMN, dateColumn)
                .with(Choice.WEEKS, weeks)
                .with(Choice.DATE_ORDER, dateOrder)
                .with(Choice.DECIMAL_MARK, decimalMark)
                .with(Choice.FREQUENCY, frequency)
                .with(Choice.REDUCE, reduce)
                .with(Choice.DUPLICATES, duplicates)
                .with(Choice.QUESTION, question);
    }
}
