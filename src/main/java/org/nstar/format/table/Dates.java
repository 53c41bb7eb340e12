package org.nstar.format.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.WeekNames;

/** The spellings of one date or period. {@link DateColumn} settles what a single cell leaves open. */
public final class Dates {
    static final int LONGEST = 48;
    /** Years with two digits are taken from the century that ends here, unless their order says otherwise. */
    static final int LAST_SHORT_YEAR = 2039;

    private static final String YEAR = "(1[6-9]\\d\\d|2[01]\\d\\d)";
    private static final String ANY_YEAR = "(1[6-9]\\d\\d|2[01]\\d\\d|\\d\\d)";
    private static final String GAP = "[-/.,:' ]{0,3}";
    private static final String TIME =
            "(?:[t ] ?\\d\\d?:\\d\\d[\\d:.]*(?: ?[ap]m)?(?: ?(?:z|utc|gmt|[+-][\\d:]{2,5}))?)?";
    private static final String DAY = "(\\d\\d?)(?:st|nd|rd|th|er)?";
    private static final Pattern NUMBER_LIKE = Pattern.compile(YEAR + "(\\d*|\\.\\d\\d?)|\\d\\d?\\." + YEAR);
    private static final Pattern YEAR_AND_WEEK = Pattern.compile(YEAR + "(?:[-/._ ]|(?=\\d\\d))(\\d\\d?)");
    private static final Pattern SERIAL = Pattern.compile("(\\d{4,5})([.,]0+)?");
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(?i)[t ](\\d\\d?):(\\d\\d)(?::(\\d\\d))?[\\d.]* ?([ap]m)?");
    private static final Pattern FLAG =
            Pattern.compile(" ?(?:\\([^()]*\\)|\\[[^\\[\\]]*]|\\*+)$| [pre]$|(?<=\\d)[pr]$");

    /**
     * A cell's meaning if the day comes before the month, and if it comes after. They differ only for spellings like
     * {@code 01/02/2024}, and at least one is present.
     */
    public record Reading(
            @Nullable Stamp dayFirst, @Nullable Stamp monthFirst, boolean shortYear) {
        /** One of the meanings, for a caller that only looks for dates. */
        public Stamp either() {
            return Objects.requireNonNull(dayFirst != null ? dayFirst : monthFirst);
        }
    }

    private record Spelling(Pattern pattern, Function<MatchResult, Optional<Reading>> meaning) {
        Spelling(String pattern, Function<MatchResult, Optional<Reading>> meaning) {
            this(Pattern.compile(pattern), meaning);
        }
    }

    private static final List<Spelling> SPELLINGS = List.of(
            new Spelling(YEAR + "[-/.\u5E74] ?(\\d\\d?)[-/.\u6708] ?(\\d\\d?)[.\u65E5]?" + TIME, Dates::yearMonthDay),
            new Spelling(YEAR + "m?(\\d\\d)d?(\\d\\d)", Dates::yearMonthDay),
            new Spelling(YEAR + "(?:[.,]0|\u5E74)?", m -> period(m.group(1), YearPart.WHOLE)),
            new Spelling(
                    YEAR + "(?:[-/] ?(\\d\\d?)|[.: ]?(\\d\\d))",
                    m -> month(m.group(1), m.group(m.group(2) == null ? 3 : 2))),
            new Spelling("(\\d\\d?)[-/.]" + YEAR, m -> month(m.group(2), m.group(1))),
            new Spelling("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?" + ANY_YEAR + TIME, Dates::numericDay),
            new Spelling(
                    DAY + GAP + "([a-z]{3,10})" + GAP + ANY_YEAR + TIME,
                    m -> namedDay(m.group(3), m.group(2), m.group(1))),
            new Spelling(
                    "([a-z]{3,10})" + GAP + DAY + "[-/, ]{1,2}" + YEAR + TIME,
                    m -> namedDay(m.group(3), m.group(1), m.group(2))),
            new Spelling(YEAR + GAP + "([a-z]{3,10})" + GAP + DAY, m -> namedDay(m.group(1), m.group(2), m.group(3))),
            new Spelling(
                    YEAR + "[-_ ]?ew ?(\\d\\d?)",
                    m -> week(m).of(year(m.group(1)), WeekNames.CDC).flatMap(week -> certain(Stamp.of(week), ""))),
            new Spelling(YEAR + "\u5E74?[-/.,:_ ]{0,3}(.+)", m -> part(m.group(1), m.group(2))),
            new Spelling("(.+?)" + GAP + YEAR, m -> part(m.group(2), m.group(1))),
            new Spelling("([a-z]{3,10}|[1-4]q|q[1-4](?=\\D))" + GAP + "(\\d\\d)", m -> part(m.group(2), m.group(1))));

    private Dates() {}

    public static Optional<Reading> parse(String text) {
        if (text.length() < 4 || text.length() > LONGEST || !Text.hasDigit(text)) {
            return Optional.empty();
        }
        if (Numeral.isPlain(text) && !NUMBER_LIKE.matcher(text).matches()) {
            return Optional.empty();
        }
        String plain = withoutFlag(Text.fold(text));
        for (Spelling spelling : SPELLINGS) {
            Matcher matcher = spelling.pattern().matcher(plain);
            Optional<Reading> reading = matcher.matches() ? spelling.meaning().apply(matcher) : Optional.empty();
            if (reading.isPresent()) {
                return reading;
            }
        }
        return Optional.empty();
    }

    /** Like {@code 202441} or {@code 2024-41}, for a column whose heading says that it holds weeks. */
    public static Optional<Reading> parseWeek(String text) {
        Matcher form = YEAR_AND_WEEK.matcher(text);
        return form.matches() ? period(form.group(1), week(form)) : Optional.empty();
    }

    private static YearPart week(MatchResult m) {
        return new YearPart(Frequency.WEEKLY, Integer.parseInt(m.group(2)));
    }

    /** The seconds since midnight that follow a date, or 0. It only orders the rows of one day. */
    public static int secondOfDay(String text) {
        Matcher time = TIME_OF_DAY.matcher(text);
        if (text.indexOf(':') < 0 || !time.find()) {
            return 0;
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equalsIgnoreCase("pm") ? 12 : 0);
        }
        int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
        return Math.min(86_399, (hour * 60 + Integer.parseInt(time.group(2))) * 60 + second);
    }

    /** A spreadsheet's count of days, which a date becomes when it loses its format. From 1910 to 2099. */
    public static Optional<Reading> parseSerial(String text) {
        Matcher digits = SERIAL.matcher(text);
        if (!digits.matches()) {
            return Optional.empty();
        }
        long serial = Long.parseLong(digits.group(1));
        return serial < 3654 || serial > 73_050 ? Optional.empty() : certain(Stamp.of(fromSerial(serial)), "");
    }

    /** Spreadsheets count a 29 February 1900, so their days start on 30 December from that March on. */
    static LocalDate fromSerial(long serial) {
        return LocalDate.of(1899, 12, 30).plusDays(serial > 0 && serial < 60 ? serial + 1 : serial);
    }

    static String withoutFlag(String folded) {
        return FLAG.matcher(folded).replaceFirst("");
    }

    private static Optional<Reading> yearMonthDay(MatchResult m) {
        return certain(day(m.group(1), Integer.parseInt(m.group(2)), m.group(3)), m.group(1));
    }

    /** Nobody writes the month first with points. */
    private static Optional<Reading> numericDay(MatchResult m) {
        Stamp dayFirst = day(m.group(4), Integer.parseInt(m.group(3)), m.group(1));
        Stamp monthFirst =
                m.group(2).equals(".") ? dayFirst : day(m.group(4), Integer.parseInt(m.group(1)), m.group(3));
        return dayFirst == null && monthFirst == null
                ? Optional.empty()
                : Optional.of(new Reading(dayFirst, monthFirst, m.group(4).length() == 2));
    }

    private static Optional<Reading> namedDay(String year, String month, String day) {
        return YearPart.monthNamed(month).flatMap(number -> certain(day(year, number, day), year));
    }

    private static Optional<Reading> month(String year, String month) {
        return period(year, new YearPart(Frequency.MONTHLY, Integer.parseInt(month)));
    }

    private static Optional<Reading> part(String year, String part) {
        return YearPart.parse(part).flatMap(parsed -> period(year, parsed));
    }

    private static Optional<Reading> period(String year, YearPart part) {
        return part.of(year(year)).flatMap(period -> certain(Stamp.of(period), year));
    }

    private static Optional<Reading> certain(@Nullable Stamp stamp, String year) {
        return stamp == null ? Optional.empty() : Optional.of(new Reading(stamp, stamp, year.length() == 2));
    }

    private static @Nullable Stamp day(String year, int month, String day) {
        try {
            return Stamp.of(LocalDate.of(year(year), month, Integer.parseInt(day)));
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : LAST_SHORT_YEAR - Math.floorMod(LAST_SHORT_YEAR - year, 100);
    }
}
