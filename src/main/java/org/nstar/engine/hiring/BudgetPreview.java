package org.nstar.engine.hiring;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.machine.Prediction;

/**
 * What a budget would have bought over the latest rounds, learning from the answers on record and with unspent money
 * carried forward. It shows the policy once it is past its first, even spending. The errors are expected ones, not measured.
 *
 * @param cost in the allowance's unit
 * @param fullRmse of asking N_max people in every round, which would have cost {@code fullCost}
 * @param onPrior whether the latest expectations rest more on the prior than on outcomes
 */
public record BudgetPreview(
        int rounds,
        int hiringRounds,
        int responses,
        long cost,
        double expectedRmse,
        double machineRmse,
        double fullRmse,
        long fullCost,
        boolean onPrior) {

    /** Uses the allowance's rate and ignores what is available now. Empty where there are no past rounds. */
    public static Optional<BudgetPreview> of(Policy policy, PolicyInput input) {
        List<PastRound> past = input.past();
        List<PastRound> latest = past.subList(Math.max(0, past.size() - EvidenceWindow.RECENT_ROUNDS), past.size());
        if (latest.isEmpty()) {
            return Optional.empty();
        }
        double perRound = input.allowance().perRound();
        int rounds = 0;
        int hiringRounds = 0;
        int responses = 0;
        long cost = 0;
        long fullCost = 0;
        double expected = 0;
        double alone = 0;
        double full = 0;
        boolean onPrior = false;
        for (PastRound round : latest) {
            Allowance allowance = Allowance.carried(perRound, ++rounds, cost);
            Decision decision = policy.decide(new PolicyInput(
                    round.origin(),
                    input.horizon(),
                    new Prediction(
                            round.machineMean(),
                            round.machineVariance(),
                            input.machine().machine()),
                    input.pools(),
                    input.maxPeople(),
                    allowance,
                    past.subList(0, past.size() - latest.size() + rounds - 1),
                    input.seed()));
            Decision.Option bought = bought(decision, allowance);
            Decision.Option everyone = decision.curve().get(decision.curve().size() - 1);
            hiringRounds += bought.n() > 0 ? 1 : 0;
            responses += bought.n();
            cost += bought.cost();
            fullCost += everyone.cost();
            expected += bought.expectedMse();
            alone += decision.curve().get(0).expectedMse();
            full += everyone.expectedMse();
            onPrior = decision.hires().stream().anyMatch(hire -> hire.estimate().onPrior());
        }
        return Optional.of(new BudgetPreview(
                rounds,
                hiringRounds,
                responses,
                cost,
                root(expected / rounds),
                root(alone / rounds),
                root(full / rounds),
                fullCost,
                onPrior));
    }

    private static Decision.Option bought(Decision decision, Allowance allowance) {
        if (decision.ground() != Decision.Ground.LEARNING) {
            return decision.curve().get(decision.n());
        }
        // A purchase that gains just the price is made.
        double price = decision.price() * (1 - 1e-11);
        return decision.curve().stream()
                .filter(option -> option.cost() <= allowance.available())
                .min(Comparator.comparingDouble(option -> option.expectedMse() + price * option.cost()))
                .orElseThrow();
    }

    /** The paper's moments can imply a negative squared error. */
    private static double root(double meanSquare) {
        return Math.sqrt(Math.max(0, meanSquare));
    }
}
