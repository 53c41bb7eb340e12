package org.nstar.engine.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Language;
import org.nstar.engine.Worded;

/**
 * An ISO week, month, quarter or year. It is a place in the calendar and no instant, so it reads alike in every time
 * zone. Consecutive periods have consecutive indexes.
 *
 * @param weeks what a week is called. It is no part of a period's identity, so one week under two names is equal
 */
public record Period(Frequency frequency, int index, WeekNames weeks) implements Comparable<Period>, Worded {
    private static final Pattern FORM =
            Pattern.compile("(\\d{4})(?:-(\\d{2})|-?Q(\\d)|-?(E?)W(\\d{2}))?", Pattern.CASE_INSENSITIVE);
    private static final long FIRST_MONDAY = LocalDate.of(1, 1, 1).toEpochDay();
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

    public Period(Frequency frequency, int index) {
        this(frequency, index, WeekNames.ISO);
    }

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
        return week(year, week, WeekNames.ISO);
    }

    /** By the CDC's numbers if those are the names, and else by ISO's. */
    public static Period week(int year, int week, WeekNames names) {
        LocalDate middle = LocalDate.of(year, 1, 1)
                .with(TemporalAdjusters.nextOrSame(names.middle()))
                .plusWeeks(week - 1L);
        if (middle.getYear() != year) {
            throw new DateTimeException(year + " has no week " + week);
        }
        return containing(Frequency.WEEKLY, middle).named(names);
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
            if (form.group(5) != null) {
                return week(
                        year, Integer.parseInt(form.group(5)), form.group(4).isEmpty() ? WeekNames.ISO : WeekNames.CDC);
            }
            return year(year);
        } catch (DateTimeException e) {
            throw new InvalidInputException(advice, e);
        }
    }

    /** Reads what {@link #label} writes, so a date is the week that it names. */
    public static Period parseLabel(String text) {
        if (!DAY.matcher(text.strip()).matches()) {
            return parse(text);
        }
        try {
            LocalDate day = LocalDate.parse(text.strip());
            return containing(Frequency.WEEKLY, day).named(WeekNames.datedOn(day.getDayOfWeek()));
        } catch (DateTimeException e) {
            throw new InvalidInputException("'" + text + "' is not a date. Write it like 2024-10-31.", e);
        }
    }

    /** The same period, under these names if it is a week. */
    public Period named(WeekNames names) {
        return frequency == Frequency.WEEKLY && names != weeks ? new Period(frequency, index, names) : this;
    }

    /** The period with that index, of this one's frequency and names. */
    public Period at(int otherIndex) {
        return new Period(frequency, otherIndex, weeks);
    }

    public Period plus(int periods) {
        return at(index + periods);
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

    /** The one date that stands for the period: its last day, or the day by which a week is named. */
    public LocalDate date() {
        return frequency == Frequency.WEEKLY ? firstDay().with(weeks.day()) : lastDay();
    }

    /** The day that decides to which month and year a week belongs. */
    public LocalDate middleOfWeek() {
        return firstDay().with(weeks.middle());
    }

    /** A week's number in the year of its {@link #middleOfWeek}. */
    public int weekNumber() {
        return (middleOfWeek().getDayOfYear() + 6) / 7;
    }

    /** As the series' own files write it: {@link #toString}, or the date of a week that is named by one. */
    public String label() {
        return weeks.areDates() ? date().toString() : toString();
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
                weeks.areDates()
                        ? language.say("periodWeekDated", language.date("dateDay", date()))
                        : language.say(
                                weeks == WeekNames.CDC ? "periodWeekCdc" : "periodWeek",
                                weekNumber(),
                                Integer.toString(middleOfWeek().getYear()));
            case MONTHLY -> language.date("dateMonth", day);
            case QUARTERLY -> language.date("dateQuarter", day);
            case ANNUAL -> language.date("dateYear", day);
        };
    }

    @Override
    public int compareTo(Period other) {
        return periodsSince(other);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Period that && frequency == that.frequency && index == that.index;
    }

    @Override
    public int hashCode() {
        return 31 * frequency.periodsPerYear() + index;
    }

    /** One of {@code 2024-W41}, {@code 2024-10}, {@code 2024Q3} and {@code 2024}; a CDC week is {@code 2025-EW53}. */
    @Override
    public String toString() {
        LocalDate day = firstDay();
        return switch (frequency) {
            case WEEKLY ->
                String.format(
                        Locale.ROOT,
                        "%04d-%s%02d",
                        middleOfWeek().getYear(),
                        weeks == WeekNames.CDC ? "EW" : "W",
                        weekNumber());
            case MONTHLY -> String.format(Locale.ROOT, "%04d-%02d", day.getYear(), day.getMonthValue());
            case QUARTERLY -> String.format(Locale.ROOT, "%04dQ%d", day.getYear(), day.get(IsoFields.QUARTER_OF_YEAR));
            case ANNUAL -> String.format(Locale.ROOT, "%04d", index);
        };
    }
}
