package org.nstar.platform.web.api.question;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.hiring.Moments;
import org.nstar.platform.web.api.Amount;

/** The fields bear the names by which the checks of a question's terms refuse them. */
@Schema(
        description = "A question's settings. A new question needs `title`, `series`, `budget` and `pools`."
                + " In an edit, whatever is left out stays as it is.")
public record QuestionSettings(
        Optional<String> title,
        Optional<String> description,

        @JsonProperty("public") @Schema(description = "Default: false.")
        Optional<Boolean> isPublic,

        @Schema(description = "The series' key. It never changes.")
        Optional<String> series,

        @Schema(description = "level, change, percent-change or log-change (default). It never changes.")
        Optional<String> target,

        @Schema(description = "In periods; default: a year. It never changes.")
        Optional<Integer> horizon,

        @Schema(description = "0 (default) settles on the first release; k, on the value k periods later.")
        Optional<Integer> settleAfter,

        @Schema(description = "A round for every so many periods.")
        Optional<Integer> cadence,

        @Schema(description = "Opens a round so many days after its period ends; 0 (default) opens it on the release.")
        Optional<Integer> scheduledDay,

        @Schema(description = "The time zone of `closeTime`; default: yours.")
        Optional<String> zone,

        Optional<Integer> answerDays,
        @Schema(examples = "17:00") Optional<String> closeTime,
        Optional<Integer> reviewHours,
        Optional<Boolean> closeWhenFull,

        @Schema(description = "Whether a round that asks nobody is published at once; default: true.")
        Optional<Boolean> publishUnasked,

        Optional<String> machine,

        @Schema(description = "Drops earlier observations; empty for none.")
        Optional<String> since,

        @Schema(description = "The keys of other series that the machine may read.")
        Optional<List<String>> inputs,

        Optional<Long> seed,

        @Schema(description = "The names of models that post their own predictions.")
        Optional<List<String>> outsideMachines,

        @Schema(description = "How long a round waits for them; default: 6.")
        Optional<Integer> outsideWaitHours,

        @Schema(description = "Whether they replace the built-in machine, and are not mixed with it.")
        Optional<Boolean> outsideAlone,

        Optional<String> policy,

        @Schema(description = "Empty for the policy's own weights.")
        Optional<String> combiner,

        @Schema(description = "N_max; default: 5.") Optional<Integer> maxPeople,
        Optional<List<PoolTermsJson>> pools,
        Optional<Boolean> paced,

        @Schema(description = "True (default) draws people at random; false is first come, first served.")
        Optional<Boolean> byInvitation,

        Optional<Integer> invitationHours,
        Optional<Integer> claimMinutes,
        Optional<ResponseFormatJson> responses,

        @Schema(description = "Its currency is the question's, and never changes.")
        Optional<Amount> budget,

        @Schema(description = "monthly (default), quarterly or annual.")
        Optional<String> budgetPer,

        @Schema(description = "Whether what a period leaves is added to the next.")
        Optional<Boolean> budgetCarried) {

    public record PoolTermsJson(
            @Schema(description = "The pool's key.") String pool,
            Amount fee,

            @Schema(description = "The largest accuracy bonus.")
            Optional<Amount> bonus,

            @Schema(description = "What a provider charges on top.")
            Optional<Double> cutPercent,

            Optional<MomentsJson> prior) {}

    @Schema(description = "Second moments of errors, in the target's unit.")
    public record MomentsJson(double humanVariance, double humanCovariance, double crossCovariance) {
        public static MomentsJson of(Moments moments) {
            return new MomentsJson(moments.humanVariance(), moments.humanCovariance(), moments.crossCovariance());
        }
    }
}
