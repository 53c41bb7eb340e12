package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundInputs;

/** The data that a round's machines may see, be they inside nstar or outside it. */
@ApplicationScoped
public class KnownData {
    private final PolicyInputs situations;
    private final RoundInputs inputs;

    KnownData(PolicyInputs situations, RoundInputs inputs) {
        this.situations = situations;
        this.inputs = inputs;
    }

    /** As known when the round opened. The question is at the round's version. */
    public ForecastInput problem(Question question, Round round) {
        return round.decided().isPresent() ? inputs.problem(round.id()) : situations.problem(question, round);
    }
}
