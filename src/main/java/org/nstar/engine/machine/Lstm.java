package org.nstar.engine.machine;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.MethodName;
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
    public static FittedLstm fitOnce(ForecastInput problem, double labelStep, TrainingContext workshop) {
        Lstm paper = new Lstm(new MethodName("lstm", "", new TreeMap<>()));
        Trajectory trajectory = Trajectory.of(problem);
        paper.requireTrainable(trajectory, trajectory.end());
        return new FittedLstm(paper.recipe, trajectory, trajectory.end(), labelStep, workshop);
    }

    /** The network that {@link #predict} uses, which is refitted before every even year. It has no fallback. */
    public FittedLstm fitted(ForecastInput problem, TrainingContext workshop) {
        Trajectory trajectory = Trajectory.of(problem);
        int last = trajectory.lastRefit(trajectory.end());
        requireTrainable(trajectory, last);
        boolean halfYear =
                2 * problem.horizon() <= problem.history().frequency().periodsPerYear();
        return new FittedLstm(recipe, trajectory, last, halfYear ? HALF_YEAR_STEP : YEAR_STEP, workshop);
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
    Prediction predictMove(ForecastInput problem, TrainingContext workshop) {
        Trajectory trajectory = Trajectory.of(problem);
        return trajectory
                .obstacleToTraining(trajectory.lastRefit(trajectory.end()), periodsNeeded(problem))
                .map(reason -> Naive.insteadOf(this, reason, trajectory))
                .orElseGet(() -> fitted(problem, workshop).predict(problem));
    }

    private void requireTrainable(Trajectory trajectory, int last) {
        Optional<String> obstacle = trajectory.obstacleToTraining(last, periodsNeeded(trajectory.problem()));
        if (obstacle.isPresent()) {
            throw new InvalidInputException(
                    name() + " has no network because " + obstacle.get() + ". Give it a longer series.");
        }
    }

    private static int periodsNeeded(ForecastInput problem) {
        return FittedLstm.STEPS + LstmTrainer.BATCH + problem.horizon();
    }
}
