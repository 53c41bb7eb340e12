package org.nstar.format.table;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nstar.engine.series.Period;

/**
 * Periods written as numbers with decimals. Only the whole column shows what {@code 2023.1} is: October, from which a
 * spreadsheet has dropped the zero; January; or the first quarter.
 */
public final class DecimalPeriods {
    private static final Pattern FORM = Pattern.compile("(1[6-9]\\d\\d|2[01]\\d\\d)[.,](0?[1-9]|1[012])");

    private final Set<String> decimals = new HashSet<>();

    DecimalPeriods(Stream<String> column) {
        column.map(FORM::matcher).filter(Matcher::matches).forEach(form -> decimals.add(form.group(2)));
    }

    /** A month that it may be, for a caller that only looks for dates. */
    public static Optional<Stamp> roughly(String text) {
        Matcher form = FORM.matcher(text);
        return form.matches()
                ? Optional.of(Stamp.of(Period.month(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)))))
                : Optional.empty();
    }

    /** Empty if the column does not settle it. */
    Optional<Stamp> read(String text, Notes notes) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            return Optional.empty();
        }
        int year = Integer.parseInt(form.group(1));
        int number = Integer.parseInt(form.group(2));
        long single = decimals.stream().filter(digits -> digits.length() == 1).count();
        if (form.group(2).length() == 2 || (single >= 6 && decimals.contains("10") == decimals.contains("11"))) {
            return Optional.of(Stamp.of(Period.month(year, number)));
        }
        if (number == 1 && single == 1 && decimals.size() > 1) {
            notes.add("Periods that end in .1 were read as October, since the other months have two digits.");
            return Optional.of(Stamp.of(Period.month(year, 10)));
        }
        if (single >= 3 && Set.of("1", "2", "3", "4").containsAll(decimals)) {
            notes.add("Periods that end in .1 to .4 were read as quarters.");
            return Optional.of(Stamp.of(Period.quarter(year, number)));
        }
        return Optional.empty();
    }
}
