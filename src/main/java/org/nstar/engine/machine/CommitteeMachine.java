package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.nstar.engine.MethodName;
import org.nstar.engine.Note;
import org.nstar.engine.combine.Combination;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.combine.ForecastHistory;
import org.nstar.engine.committee.Committee;
import org.nstar.engine.committee.CommitteeSettings;
import org.nstar.engine.linear.SeasonallyAdjusted;

/** Farhat's committee as a machine: it learns the move from the recent pace of change and from any other series. */
final class CommitteeMachine extends SingleHorizonMachine {
    static final List<String> SETTINGS = List.of("members", "starts", "units", "combiner");

    /** In strides. */
    private static final int[] SPANS = {1, 2, 4, 8};

    private static final int FEWEST_ROWS = 20;

    private final String name;
    private final CommitteeSettings settings;
    private final Combiner combiner;

    CommitteeMachine(MethodName spelt) {
        settings = new CommitteeSettings(
                spelt.whole("members", 30, 1, 2000),
                spelt.whole("starts", 1, 1, 50),
                0,
                spelt.whole("units", 4, 0, 32),
                true);
        combiner = Combiners.named(spelt.settings().getOrDefault("combiner", "mean"));
        name = spelt.with("combiner", combiner.name()).withVersion(1);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean readsInputs() {
        return true;
    }

    @Override
    Prediction predictMove(ForecastInput input, TrainingContext context) {
        Trajectory trajectory = Trajectory.of(input);
        int last = trajectory.lastRefit(trajectory.end());
        return trajectory
                .obstacleToTraining(
                        last, FEWEST_ROWS * SeasonallyAdjusted.strideFor(input.horizon()) + 2 * input.horizon())
                .map(reason -> Naive.insteadOf(this, reason, trajectory))
                .orElseGet(() -> new Refit(trajectory, last).predict(context));
    }

    /** The table that one committee learns from: moves and paces in units of the largest change, and the inputs. */
    private final class Refit {
        private final Trajectory trajectory;
        private final SeasonallyAdjusted series;
        private final Inputs inputs;
        private final List<double[]> columns;
        private final double unit;
        private final double[][] rows;
        private final double[] moves;

        Refit(Trajectory trajectory, int last) {
            ForecastInput input = trajectory.input();
            this.trajectory = trajectory;
            series = new SeasonallyAdjusted(
                    trajectory.levels(), last, trajectory.end(), input.history().frequency(), input.horizon());
            inputs = new Inputs(input, last);
            columns = inputs.columns(input);
            unit = trajectory.largestChange(last);
            // Neighbouring moves overlap almost wholly, so one row in each stride loses little.
            int[] origins = IntStream.rangeClosed(series.first() + series.stride(), last - input.horizon())
                    .filter(t -> (last - input.horizon() - t) % series.stride() == 0)
                    .toArray();
            rows = Arrays.stream(origins).mapToObj(this::row).toArray(double[][]::new);
            moves = Arrays.stream(origins)
                    .mapToDouble(t -> series.move(t) / unit)
                    .toArray();
        }

        private double[] row(int origin) {
            return DoubleStream.concat(
                            Arrays.stream(SPANS)
                                    .mapToDouble(span -> series.pace(origin, span * series.stride()) / unit),
                            columns.stream().mapToDouble(column -> column[origin]))
                    .toArray();
        }

        Prediction predict(TrainingContext context) {
            // The combiner stays out of the key, since it needs no training of its own.
            String trained = "committee " + settings.members() + " " + settings.starts() + " " + settings.maxUnits();
            ModelKey hash = new ModelKey(trained + "@1", trajectory.input()).with(trajectory.levels(), series.last());
            columns.forEach(column -> hash.with(column, series.last()));
            String key = hash.finish();
            Committee committee = Committee.fromBytes(
                    SharedTrainings.obtain(context.store(), key, () -> train(key, context.progress())));

            double[][] fitted =
                    Arrays.stream(rows).map(committee::memberForecasts).toArray(double[][]::new);
            Combiner.Learned learned = combiner.learn(ForecastHistory.of(fitted, moves));
            double[] forecasts = committee.memberForecasts(row(trajectory.end()));
            Combination combined = learned.combine(forecasts);
            double variance = expectedSquaredError(fitted, learned) + StatUtils.populationVariance(forecasts);
            List<Note> notes = new ArrayList<>(inputs.notes());
            notes.addAll(combined.notes());
            double move = unit * combined.value() + series.seasonalMove(trajectory.end());
            return trajectory.ofMove(move, unit * unit * variance, name, notes, List.of(key));
        }

        /** The error in sample, raised by the optimism of a linear fit to as many independent rows. */
        private double expectedSquaredError(double[][] fitted, Combiner.Learned learned) {
            double inSample = IntStream.range(0, moves.length)
                    .mapToDouble(i -> learned.combine(fitted[i]).value() - moves[i])
                    .map(error -> error * error)
                    .average()
                    .orElseThrow();
            return inSample * (1 + 2.0 * (rows[0].length + 1) * series.horizon() / (series.stride() * moves.length));
        }

        private TrainedModel train(String key, ProgressListener progress) {
            String span = trajectory.period(series.first()) + " to " + trajectory.period(series.last());
            long seed = trajectory.input().seed();
            Committee committee = Committee.train(
                    rows,
                    moves,
                    settings,
                    seed,
                    Math.min(2, Runtime.getRuntime().availableProcessors()),
                    done -> progress.report("Training the committee on " + span, done));
            Map<String, String> provenance = Map.of(
                    "span", span,
                    "samples", Integer.toString(moves.length),
                    "members", Integer.toString(settings.members()),
                    "inputs", inputs.describe(),
                    "seed", Long.toString(seed));
            return new TrainedModel(key, name, provenance, committee.toBytes());
        }
    }
}
