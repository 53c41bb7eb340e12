package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.nstar.engine.Note;
import org.nstar.engine.linear.ArmaModel;
import org.nstar.engine.linear.DampedTrend;
import org.nstar.engine.linear.DirectRegression;
import org.nstar.engine.linear.MeanReversion;
import org.nstar.engine.linear.SeasonallyAdjusted;
import org.nstar.engine.series.Frequency;

/**
 * The first blend: a smoother, ARMA, a regression and small LSTMs on the seasonally adjusted series, with weights
 * and a variance learned from their own past forecasts. A part joins once there is enough history for it.
 */
final class Blend extends SingleHorizonMachine {
    private static final int FIRST_ORIGIN = 5;
    private static final int RECORD_YEARS = 20;
    private static final int LINEAR_REFITS = 10;
    private static final int ARMA_STEPS = 16;
    private static final int REGRESSION_ROWS = 20;

    private interface Fitter {
        IntToDoubleFunction fit(SeasonallyAdjusted series, int until);
    }

    private record LinearPart(String name, int periodsNeeded, Fitter fitter) {}

    @Override
    public String name() {
        return "blend@1";
    }

    @Override
    Prediction predictMove(ForecastInput input, TrainingContext context) {
        Trajectory plain = Trajectory.of(input);
        Optional<Note> obstacle = plain.obstacleToTraining(plain.end(), FIRST_ORIGIN + 2 * input.horizon() + 1);
        if (obstacle.isPresent()) {
            return Naive.insteadOf(this, obstacle.get(), plain);
        }
        Trajectory trajectory = movesByRatios(plain) ? plain.inLogarithms() : plain;
        int end = trajectory.end();
        int first = firstOfRecord(input, end);
        List<LinearPart> linear = linearParts(input.horizon());
        double[] volatility = new double[end + 1];
        List<double[]> moves = new ArrayList<>(linearMoves(trajectory, first, linear, volatility));
        SmallNetworks networks = new SmallNetworks(name(), trajectory, context);
        moves.add(networks.moves(first));

        List<String> absent = new ArrayList<>();
        linear.stream().filter(part -> end < part.periodsNeeded()).forEach(part -> absent.add(part.name()));
        if (networks.models().isEmpty()) {
            absent.add("LSTMs");
        }
        List<Note> notes =
                absent.isEmpty() ? List.of() : List.of(Note.of("notePartsAbsent", name(), String.join(", ", absent)));
        PastForecasts past = new PastForecasts(trajectory, first, moves, volatility);
        return trajectory.ofMove(past.move(), past.variance(), name(), notes, networks.models());
    }

    /** Only the first two see shocks whole, for the series in which they do fade or carry on. */
    private static List<LinearPart> linearParts(int horizon) {
        List<LinearPart> parts = new ArrayList<>();
        parts.add(new LinearPart("smoother", 0, DampedTrend::fit));
        parts.add(new LinearPart("mean reversion", ARMA_STEPS, MeanReversion::fit));
        parts.add(arma("ARMA", 1));
        int stride = SeasonallyAdjusted.strideFor(horizon);
        if (stride > 1) {
            parts.add(arma("coarse ARMA", stride));
        }
        parts.add(new LinearPart(
                "regression",
                REGRESSION_ROWS + 4 * horizon,
                (series, until) -> DirectRegression.fit(series.withoutShocks(), until)));
        return parts;
    }

    private static LinearPart arma(String name, int stride) {
        return new LinearPart(name, ARMA_STEPS * stride, (series, until) -> {
            SeasonallyAdjusted calm = series.withoutShocks();
            ArmaModel model = ArmaModel.fit(calm.steps(calm.last(), stride));
            return origin -> model.sumOfNext(calm.steps(origin, stride), (double) calm.horizon() / stride);
        });
    }

    /** The record spans about twenty years, but skips the series' infancy and holds at least one horizon of errors. */
    private static int firstOfRecord(ForecastInput input, int end) {
        int year = input.history().frequency().periodsPerYear();
        int horizon = input.horizon();
        int usual = Math.min(RECORD_YEARS * year, Math.max(12 * RECORD_YEARS, 10 * horizon));
        int length = Math.max(usual, 2 * RECORD_YEARS + 4 * horizon);
        // The seasons are unknown for two years, so errors made before then say little about later ones.
        int infancy = Math.max(end / 3, Math.min(2 * year + 1, 3 * end / 4));
        return Math.max(FIRST_ORIGIN, Math.min(end - 2 * horizon, Math.max(end - length, infancy)));
    }

    /** Refits at even intervals, and once more at the origin. Also fills in the volatility at each origin. */
    private static List<double[]> linearMoves(
            Trajectory trajectory, int first, List<LinearPart> parts, double[] volatility) {
        int end = trajectory.end();
        Frequency frequency = trajectory.input().history().frequency();
        List<double[]> moves = parts.stream().map(part -> new double[end + 1]).toList();
        int interval = (end - first + LINEAR_REFITS - 1) / LINEAR_REFITS;
        for (int last = first, until; last <= end; last = until + 1) {
            until = last == end ? end : Math.min(end, last + interval) - 1;
            SeasonallyAdjusted series = new SeasonallyAdjusted(
                    trajectory.levels(),
                    last,
                    until,
                    frequency,
                    trajectory.input().horizon());
            for (int i = 0; i < parts.size(); i++) {
                LinearPart part = parts.get(i);
                IntToDoubleFunction forecast = last - series.first() >= part.periodsNeeded()
                        ? part.fitter().fit(series, until)
                        : origin -> Double.NaN;
                for (int t = last; t <= until; t++) {
                    moves.get(i)[t] = forecast.applyAsDouble(t) + series.seasonalMove(t);
                }
            }
            for (int t = last; t <= until; t++) {
                volatility[t] = series.volatility(t);
            }
        }
        return moves;
    }

    /** Whether a series of levels is above zero and its changes grow with it: the Box-Cox choice, by absolute error. */
    private static boolean movesByRatios(Trajectory plain) {
        double[] levels = plain.levels();
        if (plain.input().target().isRatio() || Arrays.stream(levels).anyMatch(level -> level <= 0)) {
            return false;
        }
        // Deciding at the last refit keeps the choice, and so the stored networks, the same between refits.
        int last = Math.max(FIRST_ORIGIN, plain.lastRefit(plain.end()));
        double[] logarithms =
                Arrays.stream(levels, 0, last + 1).map(StrictMath::log).toArray();
        double typical = StrictMath.exp(Arrays.stream(logarithms).average().orElseThrow());
        return typical * roughness(logarithms, last) < roughness(levels, last);
    }

    private static double roughness(double[] levels, int last) {
        double sum = 0;
        for (int t = 2; t <= last; t++) {
            sum += Math.abs(levels[t] - 2 * levels[t - 1] + levels[t - 2]);
        }
        return sum;
    }
}
