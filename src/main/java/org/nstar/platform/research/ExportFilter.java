package org.nstar.platform.research;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.series.Period;
import org.nstar.platform.input.Refusal;

/**
 * Which rounds to export: those whose origin has a day between the two dates, both included.
 *
 * @param questions their keys; none means all
 */
public record ExportFilter(List<String> questions, Optional<LocalDate> from, Optional<LocalDate> to) {
    public static final ExportFilter EVERYTHING = new ExportFilter(List.of(), Optional.empty(), Optional.empty());

    public ExportFilter {
        questions = List.copyOf(questions);
        if (from.isPresent() && to.isPresent() && from.get().isAfter(to.get())) {
            throw Refusal.invalid(
                    "to", "The start, " + from.get() + ", is after the end, " + to.get() + ". Swap them.");
        }
    }

    /** As people type it: each bound is a day, a period or blank. */
    public static ExportFilter parse(List<String> questions, @Nullable String from, @Nullable String to) {
        return new ExportFilter(
                questions.stream()
                        .map(String::strip)
                        .filter(key -> !key.isEmpty())
                        .toList(),
                day("from", from, Period::firstDay),
                day("to", to, Period::lastDay));
    }

    private static Optional<LocalDate> day(String field, @Nullable String typed, Function<Period, LocalDate> ofPeriod) {
        if (typed == null || typed.isBlank()) {
            return Optional.empty();
        }
        String text = typed.strip();
        try {
            return Optional.of(
                    text.matches("\\d{4}-\\d\\d-\\d\\d") ? LocalDate.parse(text) : ofPeriod.apply(Period.parse(text)));
        } catch (DateTimeParseException | InvalidInputException e) {
            throw Refusal.invalid(
                    field,
                    "'" + text + "' is not a day or a period. Write it like 2024-10-31, 2024-10, 2024Q3 or 2024.");
        }
    }
}
