package org.nstar.platform.web.operator.round;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.hiring.Forecast;
import org.nstar.format.NumberFormats;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;

/**
 * All that a round's page shows.
 *
 * @param question under the terms of this round
 * @param forecast as published, or as it would be with the responses that count now
 */
public record RoundView(
        Round round,
        Question question,
        Wording wording,
        @Nullable DecisionView decision,
        @Nullable Forecast forecast,
        List<String> forecastNotes,
        List<Place> places,
        List<Ruling> outcomes) {

    /** A task, with who holds it and what they answered. */
    public record Place(
            Task task,
            Pool pool,
            @Nullable Person person,
            @Nullable Response response) {
        public boolean counts() {
            return response != null && response.excludedFor().isEmpty();
        }

        public String tone() {
            if (response == null) {
                return "neutral";
            }
            return counts() ? "good" : "bad";
        }

        public String state() {
            return switch (task.state()) {
                case OPEN -> "Open";
                case INVITED -> "Invited";
                case CLAIMED -> "Accepted";
                case ANSWERED -> response == null ? "Left blank" : counts() ? "Answered" : "Excluded";
                case UNUSED -> "Not taken";
            };
        }
    }

    /** A version of the outcome. Without a person, a release gave it. */
    public record Ruling(
            Rounds.OutcomeVersion version, @Nullable Person person) {}

    public String path() {
        return RoundPages.path(round.id());
    }

    public boolean isPending() {
        return round.state() == Round.State.PENDING;
    }

    public boolean isReviewable() {
        return round.state() == Round.State.COLLECTING || round.state() == Round.State.CLOSED;
    }

    public boolean isPublished() {
        return round.published().isPresent();
    }

    public boolean isVoidable() {
        return round.state() != Round.State.VOIDED && round.state() != Round.State.SKIPPED;
    }

    public boolean isWithdrawable() {
        return !round.withdrawn() && round.state() != Round.State.SKIPPED;
    }

    /** Whether it has an outcome, or was voided, and could wait for its release instead. */
    public boolean canWaitAgain() {
        return isPublished() && isWithdrawable() && round.state() != Round.State.PUBLISHED;
    }

    public String feeNote() {
        return question.fund().isMoney() ? " Its fee stays owed." : "";
    }

    public List<Place> counted() {
        return places.stream().filter(Place::counts).toList();
    }

    /** From the target's unit to the one that people are asked in. */
    public double asked(double value) {
        return wording.target().toAsked(value);
    }

    /** NaN where there is no value. */
    public double askedIfAny(OptionalDouble value) {
        return asked(value.orElse(Double.NaN));
    }

    /** With every decimal that was typed. */
    public String inAskedUnit(BigDecimal typed) {
        return NumberFormats.unit(NumberFormats.exact(typed), wording.unit());
    }

    public String settledBy() {
        return wording.settledBy(round.targetPeriod(), question.terms().settleAfter());
    }
}
