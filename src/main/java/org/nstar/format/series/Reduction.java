package org.nstar.format.series;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.format.table.AmbiguousInputException.Option;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Stamp;

/**
 * Joins finer values into one for each period. A period that the file covers only in part is left out, because its
 * value would pass for final and could settle a round.
 *
 * @param from null for days
 */
record Reduction(@Nullable Frequency from, Frequency to, String method) {
    static final String LAST = "last";
    static final String SUM = "sum";

    static Reduction chosen(String file, @Nullable Frequency from, Frequency to, Choices choices, Notes notes) {
        String finer = from == null ? "daily" : from.label();
        String method = method(
                file + " has " + finer + " values, and the series needs one for each " + to.unit() + ".", to, choices);
        notes.add("The " + finer + " values were reduced to each " + to.unit() + "'s "
                + (method.equals(LAST) ? "last value" : method) + ".");
        return new Reduction(from, to, method);
    }

    /** Asks, unless it has been chosen. */
    static String method(String problem, Frequency to, Choices choices) {
        String each = "each " + to.unit() + "'s ";
        return choices.require(
                Choice.REDUCE,
                problem,
                List.of(
                        new Option("mean", each + "mean"),
                        new Option(LAST, each + "last value"),
                        new Option(SUM, each + "sum")));
    }

    static boolean isSum(Choices choices) {
        return choices.get(Choice.REDUCE).filter(SUM::equalsIgnoreCase).isPresent();
    }

    /** @param sales the time that the file covers, where it lists sales */
    Map<Period, Double> apply(Map<Stamp, Tally> slots, Optional<SalesSpan> sales, Notes notes) {
        NavigableMap<LocalDate, Tally> values = new TreeMap<>();
        slots.forEach((slot, tally) -> values.put(dayOf(slot), tally));
        NavigableMap<LocalDate, Tally> known = new TreeMap<>(values);
        known.values().removeIf(Tally::isMissing);
        if (known.isEmpty()) {
            return Map.of();
        }
        Optional<SalesSpan> sold =
                sales.filter(span -> span.first().frequency() == null && (from == null || from == Frequency.WEEKLY));
        LocalDate first = sold.map(SalesSpan::from).orElse(values.firstKey());
        LocalDate last = sold.map(SalesSpan::to).orElse(lastCovered(values, known.lastKey()));
        boolean weekends = sold.map(SalesSpan::weekends)
                .orElseGet(() -> known.keySet().stream().anyMatch(Reduction::isWeekend));
        boolean zeros = sold.isPresent() || (from == null && method.equals(SUM));
        Period start =
                Period.containing(to, sold.map(span -> span.first().day()).orElse(known.firstKey()));
        Period end = Period.containing(to, sold.map(span -> span.last().day()).orElse(known.lastKey()));
        Map<Period, Double> periods = new HashMap<>();
        for (Period period = start; !period.isAfter(end); period = period.plus(1)) {
            NavigableMap<LocalDate, Tally> within = known.subMap(period.firstDay(), true, period.lastDay(), true);
            if (within.isEmpty()
                    && !(zeros
                            && values.subMap(period.firstDay(), true, period.lastDay(), true)
                                    .isEmpty())) {
                continue;
            }
            if ((from == null || from == Frequency.WEEKLY)
                    ? spans(period, first, last, weekends)
                    : isFull(period, within, from)) {
                periods.put(period, join(List.copyOf(within.values())));
                if (within.isEmpty()) {
                    notes.add(noRows(to));
                }
            } else {
                notes.add(period + " was left out, because the file covers only part of it.");
            }
        }
        return periods;
    }

    static String noRows(Frequency frequency) {
        return "A " + frequency.unit() + " without a row was summed to 0.";
    }

    private static LocalDate dayOf(Stamp slot) {
        return slot.frequency() == Frequency.WEEKLY ? slot.in(Frequency.WEEKLY).middleOfWeek() : slot.day();
    }

    /** A holiday's empty row extends the cover by a day or so; rows that are waiting for their values do not. */
    private static LocalDate lastCovered(NavigableMap<LocalDate, Tally> values, LocalDate lastKnown) {
        return Optional.ofNullable(values.floorKey(lastKnown.plusDays(3))).orElse(lastKnown);
    }

    private boolean spans(Period period, LocalDate first, LocalDate last, boolean weekends) {
        LocalDate start = period.firstDay();
        LocalDate end = period.lastDay();
        if (from == Frequency.WEEKLY) {
            start = start.plusDays(6);
            end = end.minusDays(6);
        } else if (!weekends) {
            // The first working day may be a holiday.
            start = workingDay(workingDay(start, 1).plusDays(1), 1);
            end = workingDay(end, -1);
        }
        return (method.equals(LAST) || !first.isAfter(start)) && !last.isBefore(end);
    }

    private boolean isFull(Period period, NavigableMap<LocalDate, Tally> within, Frequency finer) {
        return method.equals(LAST)
                ? within.containsKey(Period.containing(finer, period.lastDay()).firstDay())
                : within.size() == finer.periodsPerYear() / to.periodsPerYear();
    }

    private static LocalDate workingDay(LocalDate day, int direction) {
        return isWeekend(day) ? workingDay(day.plusDays(direction), direction) : day;
    }

    static boolean isWeekend(LocalDate day) {
        return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
    }

    private double join(List<Tally> values) {
        if (method.equals(LAST)) {
            return values.get(values.size() - 1).value();
        }
        BigDecimal sum = values.stream()
                .map(tally -> BigDecimal.valueOf(tally.total()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        return method.equals(SUM)
                ? sum.doubleValue()
                : Tally.mean(sum, values.stream().mapToLong(Tally::count).sum());
    }
}
