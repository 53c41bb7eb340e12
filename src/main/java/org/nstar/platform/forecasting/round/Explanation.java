package org.nstar.platform.forecasting.round;

import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.nstar.engine.hiring.Decision;
import org.nstar.format.Messages;
import org.nstar.platform.money.Money;

/** Says in plain words why a round asked as many people as it did. */
public final class Explanation {
    private static final double NOTABLY = 1.25;

    private Explanation() {}

    /** Names the cost only if given a currency, since visitors are not told what people are paid. */
    public static String of(Round.Decided decided, Optional<Currency> currency) {
        Decision decision = decided.decision();
        List<String> sentences = new ArrayList<>(List.of(sureness(decided)));
        sentences.addAll(decision.n() == 0 ? List.of(nobody(decision, currency)) : hired(decided, currency));
        if (decision.hires().stream().anyMatch(hire -> hire.estimate().onPrior())) {
            sentences.add(Messages.say("whyOnPrior"));
        }
        return String.join(Messages.say("gapBetweenSentences"), sentences);
    }

    private static String sureness(Round.Decided decided) {
        if (decided.machine().variance() > decided.decision().usualVariance() * NOTABLY) {
            return Messages.say("whyLessSure");
        }
        return isSurer(decided) ? Messages.say("whySurer") : Messages.say("whyAsSure");
    }

    private static boolean isSurer(Round.Decided decided) {
        return decided.machine().variance() * NOTABLY < decided.decision().usualVariance();
    }

    private static List<String> hired(Round.Decided decided, Optional<Currency> currency) {
        Decision decision = decided.decision();
        String people = Messages.say("whyPeople", decision.n());
        String who = isSurer(decided)
                ? Messages.say("whyEvenSo", people.substring(0, 1).toLowerCase(Locale.ROOT) + people.substring(1))
                : people;
        Optional<String> effect = option(decision, decision.n())
                .map(option ->
                        Messages.say("whyHired", who, gain(decision, option), cost(option, currency), decision.n()));
        Optional<String> limit = switch (decision.ground()) {
            case BEST_VALUE, NO_HELP -> Optional.empty();
            default -> Optional.of(Messages.say("whyNoOther", decision.ground().name()));
        };
        return Stream.concat(effect.stream(), limit.stream()).toList();
    }

    private static String nobody(Decision decision, Optional<Currency> currency) {
        return switch (decision.ground()) {
            case BUDGET -> Messages.say("whyNoBudget");
            case CAPACITY -> Messages.say("whyNoPeople");
            case LEARNING -> Messages.say("whyLearning");
            case FIXED -> Messages.say("whyAsksNobody");
            case NO_HELP -> Messages.say("whyNoHelp");
            case BEST_VALUE, EXPLORATION ->
                option(decision, 1)
                        .map(one -> cut(decision, one) <= 0
                                ? Messages.say("whyNoGain")
                                : Messages.say("whyBetterElsewhere", gain(decision, one), cost(one, currency)))
                        .orElse(Messages.say("whyAsksNobody"));
        };
    }

    private static String gain(Decision decision, Decision.Option option) {
        double cut = cut(decision, option);
        if (cut <= 0) {
            return Messages.say("whyGainNone");
        }
        return cut < 1 ? Messages.say("whyGainSlight") : Messages.say("whyGain", Math.round(cut));
    }

    /** In percent of the machine's own root mean squared error. */
    private static double cut(Decision decision, Decision.Option option) {
        return option(decision, 0)
                .filter(alone -> alone.expectedMse() > 0)
                .map(alone -> 100 * (1 - Math.sqrt(option.expectedMse() / alone.expectedMse())))
                .orElse(0.0);
    }

    private static String cost(Decision.Option option, Optional<Currency> currency) {
        return currency.filter(known -> option.cost() > 0 && !known.equals(Money.ANSWERS))
                .map(known -> " " + Messages.say("whyCost", new Money(option.cost(), known)))
                .orElse("");
    }

    private static Optional<Decision.Option> option(Decision decision, int n) {
        return decision.curve().stream().filter(option -> option.n() == n).findFirst();
    }
}
