package org.nstar.platform.web.api.round;

import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.jobs.JobProgress;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.question.QuestionSettings.MomentsJson;

@Schema(
        description =
                "A round with what only operators see. Its `machine` and `decision` are there once it is decided.")
public record OperatorRoundJson(
        String question,

        @Schema(description = "The version of the question under which it opened.")
        int version,

        RoundJson round,
        List<HireJson> hires,

        @Schema(description = "What the machine is doing, while it trains.")
        Optional<String> training,

        @Schema(description = "Why the last step failed. It is tried again.")
        Optional<String> problem,

        @Schema(description = "Why no release can settle the round.")
        Optional<String> rulingNeeded,

        Optional<Double> suggestedOutcome) {

    public record HireJson(
            @Schema(description = "The pool's name.") String pool, int people, double weight, MomentsJson moments) {}

    static OperatorRoundJson of(Question question, Round round, RoundJsonMapper views) {
        Round.Status status = round.status();
        return new OperatorRoundJson(
                question.key(),
                round.version(),
                views.forOperators(round, question.currency()),
                round.decided().stream()
                        .flatMap(decided -> decided.decision().hires().stream())
                        .map(hire -> new HireJson(
                                views.poolName(hire.pool()),
                                hire.people(),
                                hire.weight(),
                                MomentsJson.of(hire.estimate().moments())))
                        .toList(),
                status.training().map(JobProgress::step),
                status.problem(),
                status.rulingNeeded(),
                Fields.number(status.suggestedOutcome()));
    }
}
