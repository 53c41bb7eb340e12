package org.nstar.engine.machine;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.Note;
import org.nstar.engine.linear.ArmaModel;

/** The paper's benchmark: ARMA(1,1) on quarterly changes, or on the series' own if the horizon is no whole quarter. */
final class Arma extends SingleHorizonMachine {
    private static final int FEWEST_STEPS = 12;

    @Override
    public String name() {
        return "arma@1";
    }

    @Override
    Prediction predictMove(ForecastInput input, TrainingContext context) {
        Trajectory trajectory = Trajectory.of(input);
        int quarter = Math.max(1, input.history().frequency().periodsPerYear() / 4);
        int stride = input.horizon() % quarter == 0 ? quarter : 1;
        Optional<Note> obstacle = trajectory.obstacleToTraining(trajectory.end(), FEWEST_STEPS * stride + 1);
        if (obstacle.isPresent()) {
            return Naive.insteadOf(this, obstacle.get(), trajectory);
        }
        double[] steps = ArmaModel.steps(trajectory.levels(), trajectory.end(), stride);
        ArmaModel model = ArmaModel.fit(steps);
        int count = input.horizon() / stride;
        return trajectory.ofMove(
                model.sumOfNext(steps, count), model.varianceOfNext(count), name(), List.of(), List.of());
    }
}
