package org.nstar.engine.hiring.wave;

import org.nstar.engine.hiring.learning.QuestionBeliefs;
import org.nstar.engine.machine.Prediction;

/** One horizon of an item in a wave. With the responses, it is all that the round's forecast is computed from. */
public record ItemRound(Prediction machine, QuestionBeliefs beliefs) {
    /** The squared error to expect of the machine in a usual round. */
    double usualError() {
        return beliefs.machine().usual(machine.variance());
    }
}
