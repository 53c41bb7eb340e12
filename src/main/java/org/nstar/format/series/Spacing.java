package org.nstar.format.series;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.WeekNames;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Stamp;

/**
 * How a file's stamps become the periods of one frequency. Each stamp first takes a slot, which holds one value; where
 * slots are finer than the frequency, a {@link Reduction} joins them.
 *
 * @param written the frequency of the stamps that are read, or null if those are days
 * @param slots the frequency of the slots, or null if they are days
 * @param daysToo whether days stand among the written periods, as when a spreadsheet has converted some of them
 */
record Spacing(
        Frequency frequency,
        @Nullable Frequency written,
        @Nullable Frequency slots,
        boolean daysToo,
        @Nullable Reduction reduction) {
    private static final int FEWEST_TO_SEE_A_PATTERN = 4;

    /**
     * @param known how many values each stamp has
     * @param sales whether the rows are sales, which keep to no calendar
     */
    static Spacing of(String file, Map<Stamp, Integer> known, boolean sales, Choices choices, Notes notes) {
        List<LocalDate> days = days(known.keySet());
        Map<Frequency, Long> counts = new EnumMap<>(Frequency.class);
        known.forEach((stamp, count) -> {
            if (stamp.frequency() != null) {
                counts.merge(stamp.frequency(), (long) count, Long::sum);
            }
        });
        Optional<Frequency> chosen = choices.get(Choice.FREQUENCY)
                .map(answer -> ask(file + " needs a frequency.", List.of(Frequency.values()), choices));
        if (counts.isEmpty()) {
            return ofDays(file, days, sales, chosen, choices, notes);
        }
        boolean daysToo = !days.isEmpty();
        if (daysToo) {
            Frequency ofDays =
                    counts.containsKey(Frequency.MONTHLY) && days.stream().allMatch(day -> day.getDayOfMonth() == 1)
                            ? Frequency.MONTHLY
                            : days.size() < FEWEST_TO_SEE_A_PATTERN ? null : between(days);
            if (ofDays == null || counts.keySet().stream().anyMatch(other -> other.compareTo(ofDays) < 0)) {
                throw new InvalidInputException(file + " mixes days, such as " + days.get(0) + ", with "
                        + counts.keySet().iterator().next().unit() + "s. Write all periods alike.");
            }
            counts.merge(ofDays, (long) days.size(), Long::sum);
        }
        Frequency finest = counts.keySet().iterator().next();
        Frequency written =
                chosen.filter(counts::containsKey).orElseGet(() -> finest(file, counts, chosen, choices, notes));
        Frequency slots = written;
        if (written == Frequency.MONTHLY && chosen.orElse(null) != written) {
            slots = namedByMonths(known.keySet(), notes);
        }
        return to(chosen.orElse(slots), written, slots, daysToo && written == finest, file, choices, notes);
    }

    private static Spacing ofDays(
            String file,
            List<LocalDate> days,
            boolean sales,
            Optional<Frequency> chosen,
            Choices choices,
            Notes notes) {
        Frequency apart = days.size() == 1
                ? ask(
                        file + " has a single date, which does not show a frequency.",
                        List.of(Frequency.values()),
                        choices)
                : between(days);
        boolean reducing = choices.get(Choice.REDUCE).isPresent()
                && choices.get(Choice.DUPLICATES).isEmpty();
        if (days.size() > 1
                && !arePeriods(days)
                && (sales || (reducing && chosen.isEmpty() && apart == Frequency.WEEKLY))) {
            apart = null;
        }
        Frequency frequency = chosen.orElse(apart == null ? choices.daysInto() : apart);
        if (apart != null && frequency.compareTo(apart) <= 0) {
            if (frequency != Frequency.MONTHLY) {
                notes.add("Each date was read as the " + frequency.unit() + " that holds it.");
            }
            return new Spacing(frequency, null, frequency, true, null);
        }
        // A week belongs to the month of the day that the file gives for it.
        Frequency slots = apart == Frequency.WEEKLY ? null : apart;
        return new Spacing(frequency, null, slots, true, Reduction.chosen(file, apart, frequency, choices, notes));
    }

    private static Spacing to(
            Frequency frequency,
            Frequency written,
            Frequency slots,
            boolean daysToo,
            String file,
            Choices choices,
            Notes notes) {
        if (frequency.compareTo(slots) < 0) {
            throw new InvalidInputException(file + " is " + slots.label() + ", so it cannot give " + frequency.label()
                    + " values. Use a " + frequency.label() + " file.");
        }
        return new Spacing(
                frequency,
                written,
                slots,
                daysToo,
                frequency == slots ? null : Reduction.chosen(file, slots, frequency, choices, notes));
    }

    private static Frequency finest(
            String file, Map<Frequency, Long> counts, Optional<Frequency> chosen, Choices choices, Notes notes) {
        List<Frequency> present = List.copyOf(counts.keySet());
        Frequency finest = present.get(0);
        if (present.size() > 1) {
            String all = counts.entrySet().stream()
                    .map(count -> count.getKey().count(count.getValue().intValue()))
                    .collect(Collectors.joining(", "));
            // A few fine periods among many coarse ones are more likely slips, or the start of another series.
            if (chosen.isEmpty()
                    && counts.values().stream().anyMatch(count -> count > counts.getOrDefault(finest, 0L))) {
                return ask(file + " holds values for " + all + ".", present, choices);
            }
            notes.add("The file holds values for " + all + ". The " + finest.label() + " ones, the finest, were read.");
        }
        return finest;
    }

    /** Some publishers name a quarter or a year by one of its months. */
    private static Frequency namedByMonths(Set<Stamp> known, Notes notes) {
        List<LocalDate> months = known.stream()
                .filter(stamp -> stamp.frequency() == Frequency.MONTHLY || stamp.frequency() == null)
                .map(Stamp::day)
                .distinct()
                .sorted()
                .toList();
        Frequency frequency = months.size() < FEWEST_TO_SEE_A_PATTERN ? Frequency.MONTHLY : byMonths(months);
        if (frequency != Frequency.MONTHLY) {
            notes.add("The file has one month in each " + frequency.unit() + ", so it was read as " + frequency.label()
                    + ".");
        }
        return frequency;
    }

    /** The stamps that are days, in order. */
    static List<LocalDate> days(Set<Stamp> stamps) {
        return stamps.stream()
                .filter(stamp -> stamp.frequency() == null)
                .map(Stamp::day)
                .sorted()
                .toList();
    }

    /** Whether two or more sorted days each stand for a period: they are one apart, and share none or keep to a weekday. */
    static boolean arePeriods(List<LocalDate> days) {
        Frequency apart = between(days);
        return apart != null
                && (days.stream()
                                        .map(day -> Period.containing(apart, day))
                                        .distinct()
                                        .count()
                                == days.size()
                        || (apart == Frequency.WEEKLY && weekNames(days).areDates()));
    }

    /** By the weekday that the dates keep to. A holiday may move a few of them. */
    private static WeekNames weekNames(List<LocalDate> days) {
        return days.stream()
                .collect(Collectors.groupingBy(LocalDate::getDayOfWeek, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(weekday -> weekday.getValue() * 4 >= days.size() * 3L)
                .map(weekday -> WeekNames.datedOn(weekday.getKey()))
                .findFirst()
                .orElse(WeekNames.ISO);
    }

    /** What the file calls the weeks that are read from these stamps. */
    WeekNames weekNames(Set<Stamp> known) {
        if (slots != Frequency.WEEKLY) {
            return WeekNames.ISO;
        }
        return written == null
                ? weekNames(days(known))
                : known.stream()
                        .map(Stamp::weeks)
                        .max(Comparator.naturalOrder())
                        .orElseThrow();
    }

    /** As in {@code day}. */
    String slotName() {
        return slots == null ? "day" : slots.unit();
    }

    /** What the usual step between sorted days shows; null for daily or irregular data. */
    private static @Nullable Frequency between(List<LocalDate> days) {
        long[] steps = IntStream.range(1, days.size())
                .mapToLong(i -> days.get(i).toEpochDay() - days.get(i - 1).toEpochDay())
                .sorted()
                .toArray();
        long usual = steps[steps.length / 2];
        if (usual >= 28) {
            return byMonths(days);
        }
        return usual >= 6 && steps[steps.length / 4] <= 8 && (usual <= 8 || usual % 7 == 0) ? Frequency.WEEKLY : null;
    }

    private static Frequency byMonths(List<LocalDate> days) {
        List<Integer> months =
                days.stream().map(LocalDate::getMonthValue).distinct().toList();
        if (months.size() == 1
                && days.get(0).getYear() != days.get(days.size() - 1).getYear()) {
            return Frequency.ANNUAL;
        }
        boolean quarterly = months.size() > 1
                && months.stream().map(month -> month % 3).distinct().count() == 1;
        return quarterly ? Frequency.QUARTERLY : Frequency.MONTHLY;
    }

    private static Frequency ask(String problem, List<Frequency> offered, Choices choices) {
        List<Option> options =
                offered.stream().map(frequency -> Option.of(frequency.label())).toList();
        return Frequency.valueOf(
                choices.require(Choice.FREQUENCY, problem, options).toUpperCase(Locale.ROOT));
    }

    /** Empty for a stamp of a frequency that is not read. */
    Optional<Stamp> slot(Stamp stamp) {
        if (stamp.frequency() == null ? !daysToo : stamp.frequency() != written) {
            return Optional.empty();
        }
        return Optional.of(slots == null ? stamp : Stamp.of(stamp.in(slots)));
    }

    /** From slots to known values. Among sales, a slot without a row is 0. */
    Map<Period, Double> toPeriods(Map<Stamp, Tally> values, Optional<SalesSpan> sales, Notes notes) {
        Map<Stamp, Tally> all =
                sales.isPresent() && slots != null ? withZeros(values, slots, sales.get(), notes) : values;
        if (reduction != null) {
            return reduction.apply(all, sales, notes);
        }
        Map<Period, Double> periods = new HashMap<>();
        all.forEach((slot, tally) -> {
            if (!tally.isMissing()) {
                periods.put(Period.containing(frequency, slot.day()), tally.value());
            }
        });
        return periods;
    }

    private static Map<Stamp, Tally> withZeros(
            Map<Stamp, Tally> values, Frequency slots, SalesSpan sales, Notes notes) {
        Map<Stamp, Tally> all = new HashMap<>(values);
        Period last = sales.last().in(slots);
        for (Period slot = sales.first().in(slots); !slot.isAfter(last); slot = slot.plus(1)) {
            if (all.putIfAbsent(Stamp.of(slot), Tally.of(0)) == null) {
                notes.add(Reduction.noRows(slots));
            }
        }
        return all;
    }
}
