package org.nstar.engine.machine;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.MethodName;
import org.nstar.engine.Note;
import org.nstar.engine.lstm.LstmTrainer;

/** The paper's machine: an LSTM on the last twelve changes, with a softmax over possible outcomes. */
public final class Lstm extends SingleHorizonMachine {
    static final List<String> SETTINGS = List.of("layers", "width", "epochs");

    private static final double YEAR_STEP = 0.5;
    private static final double HALF_YEAR_STEP = 0.3;

    /** The settings in the machine's name; the defaults are the paper's. */
    record Recipe(String name, int layers, int width, int epochs) {}

    private final Recipe recipe;

    Lstm(MethodName name) {
        recipe = new Recipe(
                name.withVersion(1),
                name.whole("layers", 1, 1, 4),
                name.whole("width", 8, 1, 128),
                name.whole("epochs", 400, 1, 2000));
    }

    /** The paper's network, fitted once on all of the problem's history, with labels {@code labelStep} apart. */
    public static FittedLstm fitOnce(ForecastInput input, double labelStep, TrainingContext context) {
        Lstm paper = new Lstm(new MethodName("lstm", "", new TreeMap<>()));
        Trajectory trajectory = Trajectory.of(input);
        paper.requireTrainable(trajectory, trajectory.end());
        return new FittedLstm(paper.recipe, trajectory, trajectory.end(), labelStep, context);
    }

    /** The network that {@link #predict} uses, which is refitted before every even year. It has no fallback. */
    public FittedLstm fitted(ForecastInput input, TrainingContext context) {
        Trajectory trajectory = Trajectory.of(input);
        int last = trajectory.lastRefit(trajectory.end());
        requireTrainable(trajectory, last);
        boolean halfYear = 2 * input.horizon() <= input.history().frequency().periodsPerYear();
        return new FittedLstm(recipe, trajectory, last, halfYear ? HALF_YEAR_STEP : YEAR_STEP, context);
    }

    @Override
    public String name() {
        return recipe.name();
    }

    @Override
    public boolean readsInputs() {
        return true;
    }

    @Override
    Prediction predictMove(ForecastInput input, TrainingContext context) {
        Trajectory trajectory = Trajectory.of(input);
        return trajectory
                .obstacleToTraining(trajectory.lastRefit(trajectory.end()), periodsNeeded(input))
                .map(reason -> Naive.insteadOf(this, reason, trajectory))
                .orElseGet(() -> fitted(input, context).predict(input));
    }

    private void requireTrainable(Trajectory trajectory, int last) {
        Optional<Note> obstacle = trajectory.obstacleToTraining(last, periodsNeeded(trajectory.input()));
        if (obstacle.isPresent()) {
            throw new InvalidInputException(
                    name() + " has no network because " + obstacle.get() + ". Give it a longer series.");
        }
    }

    private static int periodsNeeded(ForecastInput input) {
        return FittedLstm.STEPS + LstmTrainer.BATCH + input.horizon();
    }
}
