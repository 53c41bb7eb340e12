package org.nstar.engine.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Language;
import org.nstar.engine.Worded;

/**
 * An ISO week, month, quarter or year. It is a place in the calendar and no instant, so it reads alike in every time
 * zone. Consecutive periods have consecutive indexes.
 */
public record Period(Frequency frequency, int index) implements Comparable<Period>, Worded {
    private static final Pattern FORM =
            Pattern.compile("(\\d{4})(?:-(\\d{2})|-?Q(\\d)|-?W(\\d{2}))?", Pattern.CASE_INSENSITIVE);
    private static final long FIRST_MONDAY = LocalDate.of(1, 1, 1).toEpochDay();

    public static Period month(int year, int month) {
        return containing(Frequency.MONTHLY, LocalDate.of(year, month, 1));
    }

    public static Period quarter(int year, int quarter) {
        return containing(Frequency.QUARTERLY, LocalDate.of(year, quarter * 3, 1));
    }

    public static Period year(int year) {
        return new Period(Frequency.ANNUAL, year);
    }

    /** Throws {@link DateTimeException} if that ISO year has no such week. */
    public static Period week(int year, int week) {
        // 4 January always lies in week 1.
        LocalDate day = LocalDate.of(year, 1, 4).plusWeeks(week - 1L);
        if (day.get(IsoFields.WEEK_BASED_YEAR) != year) {
            throw new DateTimeException(year + " has no week " + week);
        }
        return containing(Frequency.WEEKLY, day);
    }

    public static Period containing(Frequency frequency, LocalDate day) {
        int index = switch (frequency) {
            case WEEKLY -> Math.toIntExact(Math.floorDiv(day.toEpochDay() - FIRST_MONDAY, 7));
            case MONTHLY -> day.getYear() * 12 + day.getMonthValue() - 1;
            case QUARTERLY -> day.getYear() * 4 + (day.getMonthValue() - 1) / 3;
            case ANNUAL -> day.getYear();
        };
        return new Period(frequency, index);
    }

    /** Reads what {@link #toString} writes. */
    public static Period parse(String text) {
        String advice = "'" + text + "' is not a period. Write it like 2024-10, 2024Q3, 2024-W41 or 2024.";
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new InvalidInputException(advice);
        }
        int year = Integer.parseInt(form.group(1));
        try {
            if (form.group(2) != null) {
                return month(year, Integer.parseInt(form.group(2)));
            }
            if (form.group(3) != null) {
                return quarter(year, Integer.parseInt(form.group(3)));
            }
            return form.group(4) != null ? week(year, Integer.parseInt(form.group(4))) : year(year);
        } catch (DateTimeException e) {
            throw new InvalidInputException(advice, e);
        }
    }

    public Period plus(int periods) {
        return new Period(frequency, index + periods);
    }

    public Period minus(int periods) {
        return plus(-periods);
    }

    /** Negative when {@code earlier} is in fact later. */
    public int periodsSince(Period earlier) {
        if (earlier.frequency != frequency) {
            throw new InvalidInputException(earlier + " is a " + earlier.frequency.unit() + " but " + this + " is a "
                    + frequency.unit() + ". Give periods of one frequency.");
        }
        return index - earlier.index;
    }

    public boolean isAfter(Period other) {
        return periodsSince(other) > 0;
    }

    public boolean isBefore(Period other) {
        return periodsSince(other) < 0;
    }

    public LocalDate firstDay() {
        return switch (frequency) {
            case WEEKLY -> LocalDate.ofEpochDay(FIRST_MONDAY + 7L * index);
            case MONTHLY -> LocalDate.of(Math.floorDiv(index, 12), Math.floorMod(index, 12) + 1, 1);
            case QUARTERLY -> LocalDate.of(Math.floorDiv(index, 4), Math.floorMod(index, 4) * 3 + 1, 1);
            case ANNUAL -> LocalDate.of(index, 1, 1);
        };
    }

    public LocalDate lastDay() {
        return plus(1).firstDay().minusDays(1);
    }

    /** A week belongs to the year that holds its Thursday, as in its ISO name. */
    public int calendarYear() {
        return firstDay().plusDays(3).getYear();
    }

    /** The first period whose {@link #calendarYear} that is. */
    public static Period firstOf(Frequency frequency, int year) {
        return containing(frequency, LocalDate.of(year, 1, 4));
    }

    /** For a sentence in English, as in {@code March 2026}. */
    public String inWords() {
        return in(Language.ENGLISH);
    }

    @Override
    public String in(Language language) {
        LocalDate day = firstDay();
        return switch (frequency) {
            case WEEKLY ->
                language.say(
                        "periodWeek", day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), Integer.toString(calendarYear()));
            case MONTHLY -> language.date("dateMonth", day);
            case QUARTERLY -> language.date("dateQuarter", day);
            case ANNUAL -> language.date("dateYear", day);
        };
    }

    @Override
    public int compareTo(Period other) {
        return periodsSince(other);
    }

    /** One of {@code 2024-W41}, {@code 2024-10}, {@code 2024Q3} and {@code 2024}. */
    @Override
    public String toString() {
        LocalDate day = firstDay();
        return switch (frequency) {
            case WEEKLY ->
                String.format(
                        Locale.ROOT,
                        "%04d-W%02d",
                        day.get(IsoFields.WEEK_BASED_YEAR),
                        day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case MONTHLY -> String.format(Locale.ROOT, "%04d-%02d", day.getYear(), day.getMonthValue());
            case QUARTERLY -> String.format(Locale.ROOT, "%04dQ%d", day.getYear(), day.get(IsoFields.QUARTER_OF_YEAR));
            case ANNUAL -> String.format(Locale.ROOT, "%04d", index);
        };
    }
}
