package org.nstar.format.table;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.nstar.engine.series.Frequency;

/** What a column's name says about time, in English, German and French. */
public final class TimeNames {
    private static final Pattern YEAR = Pattern.compile("years?|(?:mmwr|epi|iso)year|yr|jahr|annee|an|ano|anno");
    private static final Pattern MONTH = Pattern.compile("months?|mon|monat|mois|mes");
    private static final Pattern QUARTER = Pattern.compile("quarters?|qtr|quartal|trimestre");
    private static final Pattern WEEK =
            Pattern.compile("(iso|epi|mmwr|cdc|year)?weeks?|week(no|nr|num|number)|kw|woche|semaine");
    private static final Pattern CDC_WEEK = Pattern.compile("(epi|mmwr|cdc)weeks?");
    private static final Pattern DAY_OF_YEAR = Pattern.compile("doy|dayof(the)?year|yday|jday|julian(day)?");
    /** These are times only above dates or beside years. Elsewhere MO may be Missouri. */
    private static final Map<String, Frequency> SHORT_PARTS =
            Map.of("mo", Frequency.MONTHLY, "mm", Frequency.MONTHLY, "wk", Frequency.WEEKLY);

    private static final Pattern DATES = Pattern.compile(
            "ds|week(ending|ended|end|starting|start|beginning|commencing|of)(date)?"
                    + "|(order|invoice|sales?|transaction|purchase|posting|booking)(date|time|datetime)|(bestell|rechnungs|buchungs)datum");
    private static final Pattern DAY = Pattern.compile("day|tag|jour");
    private static final Pattern OTHER = Pattern.compile(
            "(observation|obs|ref|reference|time)?(date|period)|time|timestamp|origin|datum|zeit|zeitraum|perioden?|fecha");
    private static final Pattern VINTAGE =
            Pattern.compile("(realtimestart|vintage|asof|release|released|published|publication|known)(date|on|at)?");
    private static final Pattern ABOUT_THE_FILE = Pattern.compile("realtimeend.*|.*(update|miseajour).*|base.*");

    private static final Pattern DESCRIPTION = Pattern.compile("(?<=.)[:(]");

    private TimeNames() {}

    /** Without a description that follows the name, as in {@code TIME_PERIOD: Time period} or {@code Date (UTC)}. */
    public static String key(String name) {
        return Text.key(DESCRIPTION.split(name, 2)[0]);
    }

    /** Whether the column says when each value applies. */
    public static boolean isTime(String name) {
        // "Period: 2020 to 2024" is a title.
        return name.length() <= Dates.LONGEST
                && !Text.hasDigit(name)
                && (part(name).isPresent()
                        || isDay(name)
                        || OTHER.matcher(key(name)).matches());
    }

    /** Whether dates under this heading say when each value applies. */
    public static boolean headsDates(String name) {
        return isTime(name)
                || (name.length() <= Dates.LONGEST && DATES.matcher(key(name)).matches());
    }

    /** Like {@code an} or {@code kW}, which may as well be a code or a unit. */
    public static boolean isAbbreviation(String name) {
        return key(name).length() <= 3 && !key(name).equals("day");
    }

    public static boolean isDay(String name) {
        return DAY.matcher(key(name)).matches();
    }

    /** For a column beside years and months. */
    public static boolean isDayOfMonth(String name) {
        return isDay(name) || key(name).equals("dy") || key(name).equals("dd");
    }

    /** For a column beside years. */
    public static boolean isDayOfYear(String name) {
        return DAY_OF_YEAR.matcher(key(name)).matches();
    }

    static boolean isCdcWeek(String name) {
        return CDC_WEEK.matcher(key(name)).matches();
    }

    /** As {@link #part}, for a column beside years that repeat. */
    public static Optional<Frequency> shortPart(String name) {
        return Optional.ofNullable(SHORT_PARTS.get(key(name)));
    }

    /** Whether the column says when each value became known. */
    public static boolean isVintage(String name) {
        return VINTAGE.matcher(key(name)).matches();
    }

    /** Whether the column's dates are something other than when each value applies. */
    public static boolean isOtherDate(String name) {
        return isVintage(name) || ABOUT_THE_FILE.matcher(key(name)).matches();
    }

    /** What a bare number counts in a column of this name. */
    public static Optional<Frequency> part(String name) {
        String key = key(name);
        if (YEAR.matcher(key).matches()) {
            return Optional.of(Frequency.ANNUAL);
        }
        if (QUARTER.matcher(key).matches()) {
            return Optional.of(Frequency.QUARTERLY);
        }
        if (MONTH.matcher(key).matches()) {
            return Optional.of(Frequency.MONTHLY);
        }
        return WEEK.matcher(key).matches() ? Optional.of(Frequency.WEEKLY) : Optional.empty();
    }
}
