package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.survey.Timing;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Closes a wave, lets an operator review its responses, and publishes its forecasts. */
@ApplicationScoped
public class Publishing {
    private final Rounds rounds;
    private final Questions questions;
    private final RoundInputs inputs;
    private final Transitions transitions;
    private final Tasks tasks;
    private final Responses responses;
    private final AuditTrail trail;
    private final Waves waves;
    private final Surveys surveys;

    Publishing(
            Rounds rounds,
            Questions questions,
            RoundInputs inputs,
            Transitions transitions,
            Tasks tasks,
            Responses responses,
            AuditTrail trail,
            Waves waves,
            Surveys surveys) {
        this.rounds = rounds;
        this.questions = questions;
        this.inputs = inputs;
        this.transitions = transitions;
        this.tasks = tasks;
        this.responses = responses;
        this.trail = trail;
        this.waves = waves;
        this.surveys = surveys;
    }

    /** What a decided round would publish with the responses that count now. For operators only. */
    public Forecast preview(Round round) {
        return inputs.forecast(round, policy(round), responses.counted(round.id()));
    }

    /** Ends collecting and review ahead of time, for the round's whole wave. */
    @Transactional
    public void publishNow(Actor actor, long roundId) {
        Round round = reviewable(roundId);
        close(round.waveId());
        Policy policy = policy(round);
        rounds.ofWave(round.waveId(), Round.State.CLOSED).forEach(closed -> publish(closed, policy));
        trail.record(actor, "round.published", "round:" + round.id(), "ahead of time");
    }

    /** Leaves a response out of the forecast, the scores and the moments. Its fee stays owed. */
    @Transactional
    public void exclude(Actor actor, long roundId, long responseId, String reason) {
        String checked = Texts.required("reason", "The reason", reason, 500);
        responses.setExcluded(reviewable(roundId).id(), responseId, Optional.of(checked));
        trail.record(actor, "response.excluded", "round:" + roundId, "response " + responseId + ": " + checked);
    }

    @Transactional
    public void include(Actor actor, long roundId, long responseId) {
        responses.setExcluded(reviewable(roundId).id(), responseId, Optional.empty());
        trail.record(actor, "response.included", "round:" + roundId, "response " + responseId);
    }

    @Transactional
    void close(long waveId) {
        Wave wave = waves.lock(waveId);
        List<Round> collecting = rounds.ofWave(waveId, Round.State.COLLECTING);
        if (!collecting.isEmpty()) {
            tasks.close(waveId);
            Timing timing = surveys.get(wave.surveyId(), wave.version()).terms().timing();
            collecting.forEach(round -> transitions.close(round, timing));
        }
    }

    /** The rounds are of one wave. */
    @Transactional
    void publish(List<Long> roundIds) {
        List<Round> locked = rounds.lock(roundIds);
        Policy policy = policy(locked.get(0));
        locked.stream().filter(round -> round.state() == Round.State.CLOSED).forEach(round -> publish(round, policy));
    }

    private void publish(Round round, Policy policy) {
        boolean asked = round.decided().orElseThrow().decision().n() > 0;
        List<PoolResponse> counted = asked ? responses.counted(round.id()) : List.of();
        transitions.publish(round, inputs.forecast(round, policy, counted), counted.size());
    }

    private Round reviewable(long roundId) {
        Round round = rounds.lock(roundId);
        if (round.state() != Round.State.COLLECTING && round.state() != Round.State.CLOSED) {
            throw Refusal.conflict("This can only be done while a round is collecting or closed, and this one is "
                    + round.state().label() + ".");
        }
        return round;
    }

    /** It is that of the round's whole wave. */
    private Policy policy(Round round) {
        return questions
                .get(round.questionId(), round.version())
                .terms()
                .hiring()
                .toPolicy();
    }
}
