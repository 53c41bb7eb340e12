package org.nstar.platform.forecasting.round;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nstar.engine.hiring.Decision;
import org.nstar.platform.money.Money;

/** Says in plain words why a round asked as many people as it did. */
public final class Explanation {
    private static final double NOTABLY = 1.25;
    private static final List<String> SMALL =
            List.of("One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten");

    private Explanation() {}

    /** Names the cost only if given a currency, since visitors are not told what people are paid. */
    public static String of(Round.Decided decided, Optional<Currency> currency) {
        Decision decision = decided.decision();
        String text =
                sureness(decided) + " " + (decision.n() == 0 ? nobody(decision, currency) : hired(decided, currency));
        return decision.hires().stream().anyMatch(hire -> hire.estimate().onPrior())
                ? text + " What people add is still on the prior: too few of their answers have been scored."
                : text;
    }

    private static String sureness(Round.Decided decided) {
        if (decided.machine().variance() > decided.decision().usualVariance() * NOTABLY) {
            return "The machine is less sure than usual.";
        }
        return isSurer(decided) ? "The machine is surer than usual." : "The machine is about as sure as usual.";
    }

    private static boolean isSurer(Round.Decided decided) {
        return decided.machine().variance() * NOTABLY < decided.decision().usualVariance();
    }

    private static String hired(Round.Decided decided, Optional<Currency> currency) {
        Decision decision = decided.decision();
        String who =
                isSurer(decided) ? "Even so, " + people(decision.n()).toLowerCase(Locale.ROOT) : people(decision.n());
        String effect = option(decision, decision.n())
                .map(option -> who + " should " + gain(decision, option) + cost(option, currency) + ".")
                .orElse("");
        return effect
                + switch (decision.ground()) {
                    case BEST_VALUE, NO_HELP -> "";
                    case BUDGET -> " More would have been worth asking, but the budget does not allow it.";
                    case CAPACITY -> " More would have been worth asking, but the pools have no more people.";
                    case LEARNING -> " Few outcomes are known yet, so the budget is spent evenly in order to learn.";
                    case EXPLORATION -> " This round was chosen by lot, so that people are also seen in easy rounds.";
                    case FIXED -> " The question asks a fixed number of people.";
                };
    }

    private static String nobody(Decision decision, Optional<Currency> currency) {
        return switch (decision.ground()) {
            case BUDGET -> "People would have been worth asking, but the budget has no room for a task.";
            case CAPACITY -> "People would have been worth asking, but the pools have nobody to ask.";
            case LEARNING -> "Nobody is asked this time: the budget is spread evenly while few outcomes are known.";
            case FIXED -> "The question asks nobody.";
            case NO_HELP ->
                "People have not been found to improve on it, whatever the budget, so they are asked only now and then, by lot.";
            case BEST_VALUE, EXPLORATION ->
                option(decision, 1)
                        .map(one -> cut(decision, one) <= 0
                                ? "People are not expected to improve on it, so nobody is asked."
                                : "One person would " + gain(decision, one) + cost(one, currency)
                                        + ". The money should buy more in another round, so nobody is asked.")
                        .orElse("The question asks nobody.");
        };
    }

    private static String gain(Decision decision, Decision.Option option) {
        double cut = cut(decision, option);
        if (cut <= 0) {
            return "not lower the expected error";
        }
        return "cut the expected error by " + (cut < 1 ? "under 1" : Long.toString(Math.round(cut))) + "%";
    }

    /** In percent of the machine's own root mean squared error. */
    private static double cut(Decision decision, Decision.Option option) {
        return option(decision, 0)
                .filter(alone -> alone.expectedMse() > 0)
                .map(alone -> 100 * (1 - Math.sqrt(option.expectedMse() / alone.expectedMse())))
                .orElse(0.0);
    }

    private static String cost(Decision.Option option, Optional<Currency> currency) {
        return currency.filter(known -> option.cost() > 0)
                .map(known -> " for " + new Money(option.cost(), known))
                .orElse("");
    }

    private static String people(int n) {
        return (n <= SMALL.size() ? SMALL.get(n - 1) : Integer.toString(n)) + (n == 1 ? " person" : " people");
    }

    private static Optional<Decision.Option> option(Decision decision, int n) {
        return decision.curve().stream().filter(option -> option.n() == n).findFirst();
    }
}
