package org.nstar.platform.web.operator.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Estimate;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.series.Period;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;

/**
 * One of a question's pools, and what its rounds believed about it.
 *
 * @param beliefs oldest first
 */
public record PoolView(Memberships.Headcount headcount, PoolOffer offer, List<Belief> beliefs, Wording wording) {
    /** Standard errors to either side of an 80% interval. */
    private static final double REACH = 1.2816;

    public record Belief(Period origin, Estimate estimate, double machineVariance) {}

    /** The standard error is NaN where the estimator gives none. */
    public record Moment(String name, double value, double standardError) {}

    private enum Kind {
        OWN("Variance of a person's error", Tone.PEOPLE, Moments::humanVariance),
        SHARED("Covariance of two people", Tone.FORECAST, Moments::humanCovariance),
        CROSS("Covariance with the machine", Tone.OWN, Moments::crossCovariance);

        private final String label;
        private final Tone tone;

        @SuppressWarnings("ImmutableEnumChecker") // Only ever a record's accessor.
        private final ToDoubleFunction<Moments> part;

        Kind(String label, Tone tone, ToDoubleFunction<Moments> part) {
            this.label = label;
            this.tone = tone;
            this.part = part;
        }

        Moment in(Estimate estimate) {
            return new Moment(
                    label,
                    part.applyAsDouble(estimate.moments()),
                    estimate.standardErrors().map(part::applyAsDouble).orElse(Double.NaN));
        }
    }

    /** One for each of the question's pools. The decisions are by their origins. */
    static List<PoolView> of(
            Question question,
            List<Memberships.Headcount> headcounts,
            Map<Period, Decision> decisions,
            Wording wording) {
        return question.terms().hiring().pools().stream()
                .flatMap(offer -> headcounts.stream()
                        .filter(headcount -> headcount.pool().id() == offer.poolId())
                        .map(headcount -> new PoolView(headcount, offer, beliefs(offer, decisions), wording)))
                .toList();
    }

    private static List<Belief> beliefs(PoolOffer offer, Map<Period, Decision> decisions) {
        List<Belief> beliefs = new ArrayList<>();
        new TreeMap<>(decisions)
                .forEach((origin, decision) -> decision.hires().stream()
                        .filter(hire -> hire.pool().equals(offer.label()))
                        .forEach(hire -> beliefs.add(new Belief(origin, hire.estimate(), decision.usualVariance()))));
        return beliefs;
    }

    public Pool pool() {
        return headcount.pool();
    }

    public boolean isEmpty() {
        return pool().kind() != Pool.Kind.PROLIFIC && headcount.eligible() == 0;
    }

    /** Only where there are beliefs. */
    public Estimate latest() {
        return beliefs.get(beliefs.size() - 1).estimate();
    }

    public boolean isBiased() {
        return latest().bias() != 0;
    }

    public List<Moment> moments() {
        return Stream.of(Kind.values()).map(kind -> kind.in(latest())).toList();
    }

    public String squaredUnit() {
        return wording.errorUnit() + ", squared";
    }

    /** Empty until there are two rounds to draw a line between. */
    public Chart chart() {
        Chart chart = Chart.overPeriods("Moments over time", squaredUnit(), wording.frequency());
        if (beliefs.size() < 2) {
            return chart;
        }
        chart.band(
                "80% interval of the variance",
                Kind.OWN.tone, points(belief -> {
                    Moment own = Kind.OWN.in(belief.estimate());
                    double reach = REACH * own.standardError();
                    return Point.range(belief.origin(), Math.max(0, own.value() - reach), own.value() + reach);
                }));
        for (Kind kind : Kind.values()) {
            chart.line(
                    kind.label,
                    kind.tone,
                    points(belief ->
                            Point.at(belief.origin(), kind.in(belief.estimate()).value())));
        }
        return chart.dashed(
                "The machine's usual variance",
                Tone.MACHINE,
                points(belief -> Point.at(belief.origin(), belief.machineVariance())));
    }

    private List<Point> points(Function<Belief, Point> point) {
        return beliefs.stream().map(point).toList();
    }
}
