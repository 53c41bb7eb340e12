package org.nstar.engine.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.nstar.engine.distribution.Bounds;
import org.nstar.engine.series.Target;
import org.nstar.engine.series.TargetWindow;

/** A machine that is fitted afresh to each move from the origin. Other targets are put together from such moves. */
abstract class SingleHorizonMachine implements Machine {
    /** For a target that {@link Target#isFromOrigin is from the origin}. */
    abstract Prediction predictMove(ForecastInput input, TrainingContext training);

    /** These machines assume no bounds, but keep to those that are stated. */
    @Override
    public final Prediction predict(ForecastInput input, TrainingContext training) {
        Prediction free = input.target().isFromOrigin() ? predictMove(input, training) : predictWindow(input, training);
        if (input.bounds().stated().equals(Bounds.NONE)) {
            return free;
        }
        Bounds bounds =
                input.bounds().stated().of(input.window(), input.window().known(input.history()));
        return new Prediction(
                bounds.clamp(free.mean()),
                free.variance(),
                free.machine(),
                free.notes(),
                free.models(),
                free.distribution().within(bounds));
    }

    /** From a prediction of each unknown period, whose errors are taken to build up as those of a random walk do. */
    Prediction predictWindow(ForecastInput input, TrainingContext training) {
        TargetWindow window = input.window();
        IntToDoubleFunction known = window.known(input.history());
        boolean ratio = input.target().isRatio();
        Target step = ratio ? Target.LOG_CHANGE : Target.LEVEL;
        double[] values = new double[window.last() + 1];
        double[] deviations = new double[values.length];
        List<Prediction> steps = new ArrayList<>();
        for (int ahead = 1; ahead <= window.last(); ahead++) {
            if (window.reads(ahead)) {
                Prediction one = predictMove(input.asking(step, ahead), training);
                values[ahead] = step.impliedLevel(known.applyAsDouble(0), one.mean());
                deviations[ahead] = Math.sqrt(one.variance()) * (ratio ? values[ahead] / 100 : 1);
                steps.add(one);
            }
        }
        IntToDoubleFunction path = ahead -> ahead <= 0 ? known.applyAsDouble(ahead) : values[ahead];
        double mean = window.valueOn(path);
        double[] slopes = window.slopes(path);
        double variance = 0;
        double carried = 0;
        for (int ahead = window.last(); ahead >= 1; ahead--) {
            carried += slopes[ahead] * deviations[ahead] / Math.sqrt(ahead) * (ratio ? 100 + mean : 1);
            variance += carried * carried;
        }
        return new Prediction(
                mean,
                variance,
                steps.get(0).machine(),
                Mixture.gathered(steps, Prediction::notes),
                Mixture.gathered(steps, Prediction::models));
    }
}
