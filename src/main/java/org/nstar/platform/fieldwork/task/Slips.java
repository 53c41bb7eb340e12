package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.series.Target;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.platform.db.Sql;

/** Spots a response that is more likely a slip than a belief. It uses only what anyone can read off the chart. */
@ApplicationScoped
public class Slips {
    /** A fraction for a percentage, a missed decimal mark, or the wrong thousands. */
    private static final List<Integer> POWERS_OF_TEN = List.of(2, -2, -1, 1, 3, -3);

    private final Sql sql;

    Slips(Sql sql) {
        this.sql = sql;
    }

    /** What to ask the forecaster before taking the response. Empty if it looks meant, or they have confirmed it. */
    public Optional<String> doubt(AskedRound round, TypedResponse typed) {
        return doubt(round.seriesId(), round.target(), round.plausible(), typed);
    }

    public Optional<String> doubt(long seriesId, Target target, PlausibleRange range, TypedResponse typed) {
        if (typed.confirmed()) {
            return Optional.empty();
        }
        Usual usual = new Usual(target, range);
        if (target.isLevel() && typed.value().signum() < 0 && !hasBeenNegative(seriesId)) {
            return Optional.of(usual.suggestion(typed.value().negate(), List.of(0)) + Messages.say("slipNegative"));
        }
        if (usual.isFraction(typed.value())) {
            return Optional.of(Messages.say(
                    "slipFraction", usual.written(typed.value().scaleByPowerOfTen(2)), usual.written(typed.value())));
        }
        if (!range.contains(typed.value().doubleValue()) || usual.isThousandth(typed.value())) {
            return Optional.of(usual.suggestion(typed.value(), POWERS_OF_TEN)
                    + Messages.say("responseFarOut", usual.written(typed.value())));
        }
        return Stream.of(
                        typed.low().stream(),
                        typed.high().stream(),
                        typed.quantiles().stream().map(BigDecimal::valueOf))
                .flatMap(ends -> ends)
                // Caution is no slip, so an interval may reach three times as far as a response.
                .filter(end -> Math.abs(end.doubleValue() - usual.centre()) > 1.5 * (range.high() - range.low()))
                .findFirst()
                .map(end -> Messages.say("slipInterval", usual.written(end)));
    }

    boolean hasBeenNegative(long seriesId) {
        return sql.exists("select from observation where series_id = ? and value < 0 limit 1", seriesId);
    }

    private record Usual(Target target, PlausibleRange range) {
        /** The naive forecast, around which the range was drawn. */
        double centre() {
            return target.toAsked((target.fromAsked(range.low()) + target.fromAsked(range.high())) / 2);
        }

        /** As 0.05 for 5%: tiny beside the usual figure, and plausible as a percentage. */
        boolean isFraction(BigDecimal number) {
            double value = number.doubleValue();
            return value != 0
                    && Math.abs(value) < 1
                    && 10 * Math.abs(value) <= Math.abs(centre())
                    && range.contains(100 * value);
        }

        /** As 1.100 for 1100, where a noisy series' range reaches down to zero. */
        boolean isThousandth(BigDecimal number) {
            double value = number.doubleValue();
            return target.isLevel() && value > 0 && 200 * value < centre() && range.contains(1000 * value);
        }

        /** A sentence with the plausible reading that is nearest the usual figure, or nothing. */
        String suggestion(BigDecimal number, List<Integer> powers) {
            return powers.stream()
                    .map(number::scaleByPowerOfTen)
                    .filter(reading -> range.contains(reading.doubleValue()))
                    .min(Comparator.comparingDouble(reading -> Math.abs(reading.doubleValue() - centre())))
                    .map(reading -> Messages.say("slipDidYouMean", typable(reading)) + " ")
                    .orElse("");
        }

        /** Without a mark for thousands, which a field would refuse as ambiguous. */
        String typable(BigDecimal number) {
            return target.isRatio() ? written(number) : Messages.language().plain(number.stripTrailingZeros());
        }

        String written(BigDecimal number) {
            return target.isRatio()
                    ? NumberFormats.unit(NumberFormats.exact(number.doubleValue()), "%")
                    : NumberFormats.exact(number.doubleValue());
        }
    }
}
