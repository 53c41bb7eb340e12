package org.nstar.platform.web.forecaster;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.TypedResponse;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.web.page.Form;

/**
 * The fields in which one round's quantiles or bins are typed, in both directions. The tag {@code distribution} draws
 * them.
 *
 * @param prefix of the fields' names, which tells the rounds of one form apart
 */
public record DistributionFields(String prefix, AskedRound round, String unit) {
    /** Fewer digits than a double has, so that converting there and back leaves no trace. */
    private static final MathContext AS_TYPED = new MathContext(12);

    /** A quantile's field has its level, and a bin's its edges, of which an open one is NaN. */
    public record Part(String name, double level, double from, double to) {
        public boolean isLowest() {
            return Double.isNaN(from);
        }

        public boolean isHighest() {
            return Double.isNaN(to);
        }

        public BigDecimal percent() {
            return BigDecimal.valueOf(level).movePointRight(2);
        }
    }

    /** Whether the round asks for quantiles or bins, and not for a number. */
    public boolean isAsked() {
        return !round.format().points().isEmpty();
    }

    public boolean hasBins() {
        return round.format().hasBins();
    }

    /** The name under which a fault of the whole is recorded. */
    public String name() {
        return prefix + (hasBins() ? "probabilities" : "quantiles");
    }

    public List<Part> parts() {
        List<Double> points = round.format().points();
        return IntStream.range(0, round.format().parts())
                .mapToObj(i -> hasBins()
                        ? new Part(
                                nameOf(i),
                                Double.NaN,
                                i == 0 ? Double.NaN : points.get(i - 1),
                                i == points.size() ? Double.NaN : points.get(i))
                        : new Part(nameOf(i), points.get(i), Double.NaN, Double.NaN))
                .toList();
    }

    /** The parts as typed, with a dash for a blank one, where their round's format is not at hand. Empty if all are blank. */
    static List<String> typedIn(Form form, String prefix) {
        List<String> parts = Stream.of("probabilities", "quantiles")
                .flatMap(kind -> IntStream.iterate(0, i -> i + 1)
                        .mapToObj(i -> prefix + kind + "[" + i + "]")
                        .takeWhile(name -> !form.values(name).isEmpty()))
                .map(form::text)
                .toList();
        return parts.stream().allMatch(String::isEmpty)
                ? List.of()
                : parts.stream().map(part -> part.isEmpty() ? "–" : part).toList();
    }

    boolean isBlankIn(Form form) {
        return parts().stream().allMatch(part -> form.text(part.name()).isEmpty());
    }

    /** Empty after a fault, which the form then holds. A bin that is left blank has no chance. */
    public Optional<TypedResponse> read(Form form, String reason) {
        List<BigDecimal> numbers = new ArrayList<>();
        for (Part part : parts()) {
            numbers.add(
                    (hasBins() ? form.optional(part.name(), Form::decimal) : form.required(part.name(), Form::decimal))
                            .orElse(BigDecimal.ZERO));
        }
        if (parts().stream().anyMatch(part -> form.error(part.name()) != null)) {
            return Optional.empty();
        }
        try {
            return Optional.of(round.format().response(name(), numbers, reason, false));
        } catch (Refusal refusal) {
            form.reject(refusal.field().orElse(name()), refusal.getMessage());
            return Optional.empty();
        }
    }

    public Form fill(Form form, Response response) {
        List<Part> parts = parts();
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            if (!hasBins()) {
                form.with(
                        part.name(),
                        new BigDecimal(round.target().toAsked(response.belief().quantile(part.level())), AS_TYPED));
            } else if (!response.probabilities().isEmpty()) {
                form.with(part.name(), response.probabilities().get(i));
            }
        }
        return form;
    }

    private String nameOf(int part) {
        return name() + "[" + part + "]";
    }
}
