package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nstar.engine.Note;
import org.nstar.engine.series.Series;
import org.nstar.engine.series.Target;

/** Forecasts the last known value of the target. Its variance is the mean of its own past squared errors. */
final class Naive extends SingleHorizonMachine {
    private static final String NAME = "naive@1";
    private static final double BLIND_ERROR = 0.1;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    Prediction predictMove(ForecastInput forecastInput, TrainingContext context) {
        return predict(Trajectory.of(forecastInput), new ArrayList<>());
    }

    /** The same rule, once the history holds an error of it. */
    @Override
    Prediction predictWindow(ForecastInput input, TrainingContext training) {
        Target target = input.target();
        // The levels are not used, but a ratio's need of values above zero is checked.
        Trajectory trajectory = Trajectory.of(input);
        Series history = Series.of(input.history().first(), input.history().toBridgedArray());
        int cycle = target.isCalendar() ? history.frequency().periodsPerYear() : 1;
        OptionalDouble squaredError = IntStream.rangeClosed(1, history.length() / cycle)
                .mapToObj(back -> input.origin().minus(back * cycle))
                .mapToDouble(origin ->
                        target.outcome(history, origin, input.horizon()).orElse(Double.NaN)
                                - target.outcome(history, origin, 0).orElse(Double.NaN))
                .filter(Double::isFinite)
                .map(error -> error * error)
                .average();
        OptionalDouble latest = target.outcome(history, input.origin(), 0);
        return squaredError.isPresent() && latest.isPresent()
                ? trajectory.ofTarget(latest.getAsDouble(), squaredError.getAsDouble(), NAME, List.of(), List.of())
                : super.predictWindow(input, training);
    }

    /** The fallback of every other machine. The {@code reason} completes "because". */
    static Prediction insteadOf(Machine machine, Note reason, Trajectory trajectory) {
        Note note = Note.of("noteFellBack", machine.name(), NAME, reason);
        return predict(trajectory, new ArrayList<>(List.of(note)));
    }

    private static Prediction predict(Trajectory trajectory, List<Note> notes) {
        int horizon = trajectory.input().horizon();
        int end = trajectory.end();
        boolean level = trajectory.input().target() == Target.LEVEL;
        if (!level && end < horizon) {
            notes.add(Note.of("noteShorterThanHorizon"));
        }
        double mean = level || end < horizon ? trajectory.target(0) : change(trajectory, end);
        OptionalDouble squaredError = IntStream.rangeClosed(level ? 0 : horizon, end - horizon)
                .filter(t -> trajectory.isObserved(t) && trajectory.isObserved(t + horizon))
                .mapToDouble(t -> change(trajectory, t + horizon) - (level ? 0 : change(trajectory, t)))
                .map(error -> error * error)
                .average();
        double variance = squaredError.orElseGet(() -> guessedVariance(trajectory, notes));
        return trajectory.ofTarget(mean, variance, NAME, notes, List.of());
    }

    /** Over the horizon that ends at {@code t}, in the target's unit. */
    private static double change(Trajectory trajectory, int t) {
        double move = trajectory.levels()[t]
                - trajectory.levels()[t - trajectory.input().horizon()];
        return trajectory.input().target().isRatio() ? trajectory.target(move) : move;
    }

    private static double guessedVariance(Trajectory trajectory, List<Note> notes) {
        double[] levels = trajectory.levels();
        int end = trajectory.end();
        if (end == 0) {
            notes.add(Note.of("noteOneValue"));
            double deviation = BLIND_ERROR * trajectory.size();
            return deviation * deviation;
        }
        notes.add(Note.of("noteRandomWalk"));
        double squares = 0;
        for (int t = 1; t <= end; t++) {
            squares += (levels[t] - levels[t - 1]) * (levels[t] - levels[t - 1]);
        }
        int horizon = trajectory.input().horizon();
        double drift = horizon * (levels[end] - levels[0]) / end;
        return horizon * squares / end + drift * drift;
    }
}
