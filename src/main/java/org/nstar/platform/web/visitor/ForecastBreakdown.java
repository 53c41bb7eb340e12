package org.nstar.platform.web.visitor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.Language;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.Messages;
import org.nstar.format.NumberFormats;
import org.nstar.format.chart.Chart;
import org.nstar.format.chart.Point;
import org.nstar.format.chart.Tone;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Explanation;
import org.nstar.platform.forecasting.round.PoolNames;
import org.nstar.platform.forecasting.round.PublishedRound;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.web.page.LocalTimes;

/**
 * How a published number was made. It names pools and never people, and leaves out what anyone was paid.
 *
 * @param question under the terms of this round
 * @param sawMachine how many of the responses that counted came from an arm that shows the machine
 * @param withdrawn the forecasts from this origin that no longer stand, which may include this one
 */
public record ForecastBreakdown(
        Question question,
        Wording wording,
        PublishedRound brief,
        Round round,
        List<Round> withdrawn,
        List<Rounds.OutcomeVersion> outcomes,
        PoolNames pools,
        double peoplesMean,
        int sawMachine) {

    public record Weight(String name, double share) {}

    public List<String> withdrawals() {
        return withdrawn.stream()
                .map(old -> Messages.say(
                        "forecastWithdrawn",
                        NumberFormats.withUnit(
                                wording.target()
                                        .toAsked(old.published()
                                                .orElseThrow()
                                                .forecast()
                                                .mean()),
                                wording.unit()),
                        LocalTimes.time(old.published().orElseThrow().at()),
                        old.remark().orElse("")))
                .toList();
    }

    public Round.Decided decided() {
        return round.decided().orElseThrow();
    }

    public Forecast forecast() {
        return round.published().orElseThrow().forecast();
    }

    public ForecastSum sum() {
        return new ForecastSum(decided().machine().mean(), peoplesMean, forecast());
    }

    /** The name of the combiner that set the weights, or nothing if the policy did. */
    public String combiner() {
        return question.terms().hiring().combiner().orElse("");
    }

    public int botsAsked() {
        return decided().decision().hires().stream()
                .filter(hire -> pools.isOfBots(hire.pool()))
                .mapToInt(Decision.Hire::people)
                .sum();
    }

    public int peopleAsked() {
        return decided().decision().n() - botsAsked();
    }

    public String explanation() {
        return Explanation.of(decided(), Optional.empty());
    }

    public List<String> decisionNotes() {
        return pools.in(decided().decision().notes());
    }

    public List<String> forecastNotes() {
        return pools.in(forecast().notes());
    }

    public double machineError() {
        return Math.sqrt(decided().machine().variance());
    }

    public double impliedLevel() {
        return wording.impliedLevel(decided().originValue(), brief.mean());
    }

    public boolean isLogChange() {
        return wording.target() == Target.LOG_CHANGE;
    }

    public String settledBy() {
        return wording.settledBy(round.targetPeriod(), question.terms().settleAfter());
    }

    /** NaN for a version that voided the outcome. */
    public double valueOf(Rounds.OutcomeVersion version) {
        return wording.target().toAsked(version.value().orElse(Double.NaN));
    }

    /** An operator's reason is shown as written. One of nstar's own is stored in English, and found again by its words. */
    public String reasonOf(Rounds.OutcomeVersion version) {
        Period last = question.subject().lastPeriod(round.origin());
        return Map.of(
                        "outcomeFirstRelease",
                        last,
                        "outcomeProvisional",
                        last,
                        "outcomeAsItStood",
                        last.plus(question.terms().settleAfter()))
                .entrySet()
                .stream()
                .filter(own ->
                        Language.ENGLISH.say(own.getKey(), own.getValue()).equals(version.reason()))
                .map(own -> Messages.say(own.getKey(), own.getValue()))
                .findFirst()
                .orElse(version.reason());
    }

    /** The machine, then the pools from the heaviest down. */
    public List<Weight> weights() {
        List<Weight> weights = new ArrayList<>();
        forecast().poolWeights().forEach((pool, share) -> weights.add(new Weight(pools.of(pool), share)));
        weights.sort(Comparator.comparing(Weight::share).reversed().thenComparing(Weight::name));
        weights.add(0, new Weight(Messages.say("sumMachine"), forecast().machineWeight()));
        return weights;
    }

    public Chart curve() {
        Decision decision = decided().decision();
        Chart chart =
                Chart.overNumbers(Messages.say("expectedError"), wording.errorUnit(), Messages.say("peopleAsked"));
        if (decision.curve().size() < 2) {
            return chart;
        }
        List<Point> errors = decision.curve().stream()
                .map(option -> Point.at(option.n(), Math.sqrt(option.expectedMse())))
                .toList();
        chart.line(Messages.say("expectedError"), Tone.REFERENCE, errors);
        errors.stream()
                .filter(point -> point.x() == decision.n())
                .forEach(chosen -> chart.mark(Messages.say("chosen"), Tone.FORECAST, chosen));
        return chart;
    }
}
