package org.nstar.platform.web.api.survey;

import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.WaveRules;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.web.api.Amount;
import org.nstar.platform.web.api.Fields;
import org.nstar.platform.web.api.question.QuestionSettings;

@Schema(
        description =
                "A survey's settings. A new survey needs `frequency`, `horizons` or `years`, and in `terms` a `title`, a `budget` and `pools`. In an edit, whatever is left out stays as it is.")
public record SurveySettings(
        @Schema(
                description =
                        "As for a question, without `series`, `target` and `horizon`. A `budget` in the currency XXX counts answers, and pays nobody.")
        Optional<QuestionSettings> terms,

        @Schema(description = "weekly, monthly, quarterly or annual: that of its coarsest series. It never changes.")
        Optional<String> frequency,

        @Schema(description = "What is asked at each horizon; default: level.")
        Optional<String> target,

        @Schema(description = "In the survey's periods.") Optional<List<Integer>> horizons,

        @Schema(description = "year-mean (default), year-sum or year-growth.")
        Optional<String> yearTarget,

        @Schema(description = "How many calendar years are asked, from the current one on.")
        Optional<Integer> years,

        @Schema(description = "From 1 to 12. A wave opens on day `scheduledDay` of each.")
        Optional<List<Integer>> months,

        @Schema(description = "Whether only an operator opens waves.")
        Optional<Boolean> byHand,

        @Schema(description = "How long a wave's plan waits before it goes out; default: 0.")
        Optional<Integer> planHours,

        @Schema(description = "The most series on one form; default and limit: 50.")
        Optional<Integer> itemsPerPerson,

        @Schema(description = "For each series of a form, beside a pool's fee for the form.")
        Optional<Amount> itemFee,

        @Schema(description = "Whether every member of its pools is asked for everything.")
        Optional<Boolean> wholePanel,

        @Schema(description = "Whether the people's own figures are published.")
        Optional<Boolean> showsPeople) {

    static SurveySettings of(Survey survey, SurveyScope scope, QuestionSettings terms) {
        WaveRules rules = survey.terms().waves();
        return new SurveySettings(
                Optional.of(terms),
                Optional.of(survey.frequency().label()),
                Optional.of(scope.target().label()),
                Optional.of(scope.horizons()),
                Optional.of(scope.yearTarget().label()),
                Optional.of(scope.years()),
                Optional.of(rules.months()),
                Optional.of(rules.byHand()),
                Optional.of(rules.planHours()),
                Optional.of(rules.itemsPerPerson()),
                Optional.of(Amount.of(new Money(rules.itemFee(), survey.fund().currency()))),
                Optional.of(rules.wholePanel()),
                Optional.of(rules.showsPeople()));
    }

    SurveyScope scope(SurveyScope before) {
        return new SurveyScope(
                target.map(name -> Fields.choice("target", name, Target.class)).orElse(before.target()),
                horizons.orElse(before.horizons()),
                yearTarget
                        .map(name -> Fields.choice("yearTarget", name, Target.class))
                        .orElse(before.yearTarget()),
                years.orElse(before.years()));
    }

    WaveRules rules(WaveRules before, Currency currency) {
        Optional<Money> fee = itemFee.map(amount -> amount.toMoney("itemFee"));
        if (fee.filter(given -> !given.currency().equals(currency)).isPresent()) {
            throw Refusal.invalid("itemFee", "This survey's fund is in " + currency + ".");
        }
        return new WaveRules(
                months.orElse(before.months()),
                byHand.orElse(before.byHand()),
                planHours.orElse(before.planHours()),
                itemsPerPerson.orElse(before.itemsPerPerson()),
                fee.map(Money::minor).orElse(before.itemFee()),
                wholePanel.orElse(before.wholePanel()),
                showsPeople.orElse(before.showsPeople()));
    }
}
