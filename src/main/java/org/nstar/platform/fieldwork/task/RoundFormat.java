package org.nstar.platform.fieldwork.task;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.nstar.engine.distribution.Bins;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.platform.db.Row;
import org.nstar.platform.fieldwork.survey.ResponseFormat;
import org.nstar.platform.input.Refusal;

/**
 * A survey's {@link ResponseFormat} as one round asks it.
 *
 * @param points the levels of its quantiles, or the edges between its bins in the unit that people are asked in
 */
public record RoundFormat(ResponseFormat.Kind kind, List<Double> points, boolean scoresDistribution) {
    public static final RoundFormat USUAL = new RoundFormat(ResponseFormat.Kind.INTERVAL, List.of(), false);

    private static final int USUAL_BINS = 8;

    /** The share of the plausible range that a round's own bins span: three usual errors to each side. */
    private static final double SPANNED = 0.6;

    /** In percentage points, so that thirds may be written as 33.3. */
    private static final BigDecimal LEEWAY = new BigDecimal("0.1");

    private static final BigDecimal ALL = BigDecimal.valueOf(100);
    private static final MathContext SHOWN = new MathContext(6);

    static RoundFormat of(
            ResponseFormat format, List<String> seriesNames, PlausibleRange plausible, Supplier<Bounds> possible) {
        List<Double> points = switch (format.kind()) {
            case NUMBER, INTERVAL -> List.of();
            case QUANTILES -> format.levels();
            case BINS -> edges(format.edgesOf(seriesNames), plausible, possible);
        };
        return new RoundFormat(format.kind(), points, format.scoresDistribution());
    }

    static RoundFormat read(Row row) {
        return new RoundFormat(
                row.getEnum("response_kind", ResponseFormat.Kind.class),
                row.getDoubles("points"),
                row.getBoolean("scores_distribution"));
    }

    public boolean hasBins() {
        return kind == ResponseFormat.Kind.BINS;
    }

    /** How many quantiles or probabilities it asks for. */
    public int parts() {
        return points.size() + (hasBins() ? 1 : 0);
    }

    /**
     * The response that these quantiles, or these percentages for the bins, amount to.
     *
     * @param field what a refusal names, with the place of the number at fault, as in {@code quantiles[2]}
     */
    public TypedResponse response(String field, List<BigDecimal> parts, String reason, boolean confirmed) {
        if (points.isEmpty()) {
            throw Refusal.invalid(field, Messages.say("asksForANumber"));
        }
        if (parts.size() != parts()) {
            throw Refusal.invalid(
                    field, Messages.say(hasBins() ? "binsMiscounted" : "quantilesMiscounted", parts(), parts.size()));
        }
        for (int i = 0; i < parts.size(); i++) {
            TypedResponse.checkDigits(field + "[" + i + "]", parts.get(i));
        }
        List<Double> numbers = parts.stream().map(BigDecimal::doubleValue).toList();
        Distribution stated;
        if (hasBins()) {
            checkProbabilities(field, parts);
            stated = Bins.withOpenEnds(points).distribution(numbers);
        } else {
            checkRising(field, parts);
            stated = Distribution.ofQuantiles(points, numbers);
        }
        return new TypedResponse(
                median(stated),
                Optional.empty(),
                Optional.empty(),
                reason,
                // Chances cannot be in the wrong unit.
                confirmed || hasBins(),
                Optional.of(stated),
                hasBins() ? numbers : List.of());
    }

    /** The same chances, with no open bin spread beyond the bounds. */
    TypedResponse within(Bounds possible, TypedResponse bins) {
        Distribution stated = Bins.withOpenEnds(points).within(possible).distribution(bins.probabilities());
        return new TypedResponse(
                median(stated),
                bins.low(),
                bins.high(),
                bins.reason(),
                bins.confirmed(),
                Optional.of(stated),
                bins.probabilities());
    }

    /** As typed if it was asked for, and otherwise without a long tail of digits. */
    private BigDecimal median(Distribution stated) {
        BigDecimal exact = BigDecimal.valueOf(stated.quantile(0.5));
        BigDecimal rounded = exact.round(SHOWN);
        boolean mayRound = (hasBins() || !points.contains(0.5))
                && rounded.doubleValue() > stated.quantile(0.49)
                && rounded.doubleValue() < stated.quantile(0.51);
        BigDecimal median = mayRound ? rounded : exact;
        return new BigDecimal(
                median.setScale(Math.min(median.scale(), TypedResponse.MOST_DIGITS), RoundingMode.HALF_EVEN)
                        .stripTrailingZeros()
                        .toPlainString());
    }

    private static void checkProbabilities(String field, List<BigDecimal> percents) {
        for (int i = 0; i < percents.size(); i++) {
            if (percents.get(i).signum() < 0 || percents.get(i).compareTo(ALL) > 0) {
                throw Refusal.invalid(field + "[" + i + "]", Messages.say("binsOutOfRange"));
            }
        }
        BigDecimal sum = percents.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal left = ALL.subtract(sum);
        if (left.abs().compareTo(LEEWAY) > 0) {
            throw Refusal.invalid(
                    field,
                    left.signum() > 0
                            ? Messages.say("binsSumShort", NumberFormats.exact(sum), NumberFormats.exact(left))
                            : Messages.say(
                                    "binsSumOver", NumberFormats.exact(sum), NumberFormats.exact(left.negate())));
        }
    }

    private static void checkRising(String field, List<BigDecimal> quantiles) {
        for (int i = 1; i < quantiles.size(); i++) {
            if (quantiles.get(i).compareTo(quantiles.get(i - 1)) < 0) {
                throw Refusal.invalid(
                        field + "[" + i + "]",
                        Messages.say(
                                "quantilesCrossed",
                                NumberFormats.exact(quantiles.get(i)),
                                NumberFormats.exact(quantiles.get(i - 1))));
            }
        }
    }

    private static List<Double> edges(List<Double> given, PlausibleRange plausible, Supplier<Bounds> possible) {
        if (!given.isEmpty()) {
            return given;
        }
        Bounds bounds = possible.get();
        double middle = bounds.clamp((plausible.low() + plausible.high()) / 2);
        double reach = SPANNED * (plausible.high() - plausible.low()) / 2;
        Bounds room = bounds.min() < bounds.max() ? bounds : Bounds.NONE;
        return Bins.spanning(room.clamp(middle - reach), room.clamp(middle + reach), USUAL_BINS).finiteEdges().stream()
                .filter(edge -> edge > room.min() && edge < room.max())
                .toList();
    }
}
