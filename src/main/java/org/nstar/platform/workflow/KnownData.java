package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.platform.question.Question;
import org.nstar.platform.round.Round;
import org.nstar.platform.round.RoundInputs;

/** The data that a round's machines may see, be they inside nstar or outside it. */
@ApplicationScoped
public class KnownData {
    private final Situations situations;
    private final RoundInputs inputs;

    KnownData(Situations situations, RoundInputs inputs) {
        this.situations = situations;
        this.inputs = inputs;
    }

    /** As known when the round opened. The question is at the round's version. */
    public ForecastInput problem(Question question, Round round) {
        return round.decided().isPresent() ? inputs.problem(round.id()) : situations.problem(question, round);
    }
}
