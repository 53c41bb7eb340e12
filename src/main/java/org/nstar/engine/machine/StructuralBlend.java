package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;
import org.nstar.engine.series.TargetWindow;
import org.nstar.engine.structural.IntermittentDemand;
import org.nstar.engine.structural.StructuralFit;

/** The standard machine: an average of structural models or, for a series that is often zero, intermittent demand. */
final class StructuralBlend implements Machine {
    private static final String NAME = "blend@2";
    /** Older values cost time and say little: sixty years of months, or fourteen of weeks. */
    private static final int MOST_PERIODS = 720;

    private static final double NOMINAL_ERROR = 0.001;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Prediction predict(ForecastInput input, TrainingContext training) {
        return fit(input, training).predict(input.target(), input.horizon());
    }

    @Override
    public MachineFit fit(ForecastInput input, TrainingContext training) {
        return new Fit(input, training);
    }

    private static final class Fit implements MachineFit {
        private final ForecastInput input;
        private final TrainingContext training;
        private final Series recent;
        private final Bounds bounds;
        private final Optional<Note> obstacle;
        private final Optional<IntermittentDemand> intermittent;
        private final StructuralFit structural;

        Fit(ForecastInput input, TrainingContext training) {
            this.input = input;
            this.training = training;
            recent = input.history().since(input.origin().minus(MOST_PERIODS - 1));
            bounds = input.bounds().orAssumed(input.history());
            obstacle = obstacle(recent);
            intermittent = IntermittentDemand.of(recent);
            structural = new StructuralFit(recent);
        }

        /** Why no model can be fitted, as the words after "because". */
        private static Optional<Note> obstacle(Series history) {
            DoubleSummaryStatistics known =
                    Arrays.stream(history.toArray()).filter(Double::isFinite).summaryStatistics();
            if (known.getCount() < StructuralFit.FEWEST_VALUES) {
                return Optional.of(Note.of("noteNeedsValues", StructuralFit.FEWEST_VALUES, known.getCount()));
            }
            // Differences of rounding vanish in a logarithm.
            return known.getMax() - known.getMin() <= 1e-12 * Math.abs(known.getMax())
                    ? Optional.of(Note.of("noteConstant", history.last()))
                    : Optional.empty();
        }

        @Override
        public Prediction predict(Target target, int horizon) {
            ForecastInput asked = input.asking(target, horizon);
            Trajectory.requireForecastable(asked);
            if (obstacle.isPresent()) {
                return naive(asked, obstacle.get());
            }
            TargetWindow window = asked.window();
            IntToDoubleFunction known = window.known(input.history());
            Bounds limits = bounds.of(window, known);
            if (intermittent.isPresent()) {
                int periods = window.last() - Math.max(1, window.first()) + 1;
                IntermittentDemand.Total total = intermittent.get().total(periods);
                DoubleUnaryOperator value =
                        sum -> window.valueOn(ahead -> ahead <= 0 ? known.applyAsDouble(ahead) : sum / periods);
                double slope = target == Target.YEAR_MEAN ? 1.0 / (window.last() - window.first() + 1) : 1;
                Distribution distribution =
                        Distribution.tabulate(total.quantile().andThen(value)).within(limits);
                return input.bounds().stated().min() > 0 || Double.isFinite(bounds.max())
                        ? prediction(distribution.mean(), distribution.variance(), distribution, target)
                        : prediction(
                                value.applyAsDouble(total.mean()),
                                slope * slope * total.variance(),
                                distribution,
                                target);
            }
            Distribution distribution =
                    structural.distribution(window, known, bounds).within(limits);
            // Rounding to counts barely moves the moments, but would make them slow to find.
            Distribution unrounded = distribution.within(new Bounds(limits.min(), limits.max(), false));
            return prediction(unrounded.mean(), unrounded.variance(), distribution, target);
        }

        private Prediction naive(ForecastInput asked, Note reason) {
            StatedBounds assumed = new StatedBounds(
                    OptionalDouble.of(bounds.min()), OptionalDouble.of(bounds.max()), Optional.of(bounds.whole()));
            Prediction naive = new Naive().predict(asked.within(assumed), training);
            List<Note> notes = new ArrayList<>(List.of(Note.of("noteFellBack", NAME, naive.machine(), reason)));
            notes.addAll(naive.notes());
            return naive.withNotes(notes);
        }

        /** No history proves that the future is certain, so a forecast that lies wholly on a bound keeps some variance. */
        private Prediction prediction(double mean, double variance, Distribution distribution, Target target) {
            DoubleSummaryStatistics known =
                    Arrays.stream(recent.toArray()).filter(Double::isFinite).summaryStatistics();
            double nominal = NOMINAL_ERROR * (target.isRatio() ? 100 : known.getMax() - known.getMin());
            boolean certain = distribution.quantile(0.001) == distribution.quantile(0.999);
            return new Prediction(
                    mean,
                    certain ? Math.max(variance, nominal * nominal) : variance,
                    NAME,
                    notes(target),
                    List.of(),
                    distribution);
        }

        private List<Note> notes(Target target) {
            List<Note> notes = new ArrayList<>(Trajectory.gapNotes(recent, Note.of("noteGapsSkipped")));
            int year = recent.frequency().periodsPerYear();
            if (intermittent.isPresent()) {
                notes.add(Note.of("noteIntermittent"));
            } else if (year > 1 && recent.length() < 2 * year) {
                notes.add(Note.of("noteShortSeasons"));
            }
            if (!target.isRatio() && input.bounds().assumesFloor(input.history())) {
                notes.add(Note.of("noteFloor"));
            }
            return notes;
        }
    }
}
