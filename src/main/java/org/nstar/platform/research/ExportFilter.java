package org.nstar.platform.research;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.series.Period;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;

/**
 * Which rounds to export: those whose origin has a day between the two dates, both included.
 *
 * @param questions their keys; none means all
 * @param levels of the quantiles; none means those of the one survey that is chosen, or else the deciles
 */
public record ExportFilter(
        List<String> questions, Optional<LocalDate> from, Optional<LocalDate> to, List<Double> levels) {
    public static final ExportFilter EVERYTHING = new ExportFilter(List.of(), Optional.empty(), Optional.empty());

    public ExportFilter {
        questions = List.copyOf(questions);
        if (from.isPresent() && to.isPresent() && from.get().isAfter(to.get())) {
            throw Refusal.invalid(
                    "to", "The start, " + from.get() + ", is after the end, " + to.get() + ". Swap them.");
        }
    }

    public ExportFilter(List<String> questions, Optional<LocalDate> from, Optional<LocalDate> to) {
        this(questions, from, to, List.of());
    }

    /** With the levels of a list such as {@code 0.1,0.5,0.9}, which may be blank. */
    public ExportFilter atLevels(@Nullable String typed) {
        return typed == null || typed.isBlank()
                ? this
                : new ExportFilter(questions, from, to, FieldChecks.reading("quantiles", () -> Levels.parse(typed)));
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
