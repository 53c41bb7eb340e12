package org.nstar.platform.web.api;

import java.time.DateTimeException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.Words;
import org.nstar.engine.series.Period;
import org.nstar.platform.input.Refusal;

/** How choices, periods and numbers are spelt in the API. What cannot be read is refused by the name of its field. */
public final class Fields {
    private Fields() {}

    public static <E extends Enum<E>> E choice(String field, String given, Class<E> type) {
        return choice(field, given, List.of(type.getEnumConstants()), Words::label);
    }

    public static <T> T choice(String field, String given, List<T> options, Function<T, String> label) {
        return options.stream()
                .filter(option -> label.apply(option).equals(given))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        field,
                        "'" + field + "' must be one of "
                                + options.stream().map(label).collect(Collectors.joining(", ")) + "."));
    }

    public static Period period(String field, String given) {
        return reading(field, () -> Period.parse(given));
    }

    /** Lays a failure to read something, or to find what it names, at this field. */
    public static <T> T reading(String field, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidInputException | DateTimeException | Refusal e) {
            throw Refusal.invalid(field, String.valueOf(e.getMessage()));
        }
    }

    public static Refusal missing(String field) {
        return Refusal.invalid(field, "'" + field + "' is missing.");
    }

    public static Optional<Double> number(OptionalDouble number) {
        return number(number.orElse(Double.NaN));
    }

    /** JSON has no way to write NaN or infinity. */
    public static Optional<Double> number(double number) {
        return Optional.of(number).filter(Double::isFinite);
    }
}
