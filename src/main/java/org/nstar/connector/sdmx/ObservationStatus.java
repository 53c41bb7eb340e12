package org.nstar.connector.sdmx;

import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;
import org.nstar.format.table.Dates;
import org.nstar.format.table.Grid;

/** Reads the column {@code OBS_STATUS}, whose cells hold a code and perhaps its label. */
final class ObservationStatus {
    /** Estimated, forecast and provisional. */
    private static final Pattern NOT_FINAL = Pattern.compile("[EFP](:.*)?");

    private ObservationStatus() {}

    /** A reply may hold several series, so a row counts only if it has the value that was read for its period. */
    static Set<Period> provisional(Grid table, Series read) {
        int status = column(table, "OBS_STATUS");
        int time = column(table, "TIME_PERIOD");
        int value = column(table, "OBS_VALUE");
        Set<Period> periods = new HashSet<>();
        if (status < 0 || time < 0 || value < 0) {
            return periods;
        }
        for (int row = 1; row < table.height(); row++) {
            String number = table.text(row, value);
            if (NOT_FINAL.matcher(table.text(row, status)).matches()) {
                Dates.parse(table.text(row, time))
                        .map(date -> Period.containing(
                                read.frequency(), date.either().day()))
                        .filter(period -> isValueOf(number, read, period))
                        .ifPresent(periods::add);
            }
        }
        return periods;
    }

    private static boolean isValueOf(String number, Series series, Period period) {
        try {
            return series.value(period).equals(OptionalDouble.of(Double.parseDouble(number)));
        } catch (NumberFormatException missing) {
            return false;
        }
    }

    private static int column(Grid table, String name) {
        return IntStream.range(0, table.width())
                .filter(column -> table.text(0, column).matches(name + "(:.*)?"))
                .findFirst()
                .orElse(-1);
    }
}
