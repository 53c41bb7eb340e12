package org.nstar.engine.hiring.weighing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.errors.ErrorCovariance;
import org.nstar.engine.hiring.weighing.Teams.Team;

/** Turns a budget into the fall in expected squared error that a unit of cost must buy. */
final class BudgetPrice {
    /** Savings are meant to be spent over about this many rounds. */
    private static final double SPEND_DOWN_ROUNDS = 12;
    /** In rounds' budget. A larger reserve would take too long to save. */
    private static final double LARGEST_RESERVE = 4;
    /** Keeps rounding, and so the unit of cost, from settling a tie. */
    private static final double MARGIN = 1e-9;

    /** A move to a dearer team in one round. */
    private record Step(int round, double gainPerCost, long cost) {}

    private BudgetPrice() {}

    /** What a round may spend on average while it aims to keep this many rounds' budget in hand. */
    static double rate(Allowance allowance, double reserveRounds) {
        double saved = Math.max(0, allowance.available() - allowance.perRound());
        double kept = allowance.perRound() * (1 - reserveRounds / SPEND_DOWN_ROUNDS);
        return (kept + saved / SPEND_DOWN_ROUNDS) * (1 + MARGIN);
    }

    /** The least price at which the latest rounds, this one included, would have kept to the rate. */
    static double of(Beliefs beliefs, Teams teams) {
        List<Team> byCost = new ArrayList<>(teams.all());
        byCost.sort(Comparator.comparingLong(Team::cost));
        int now = beliefs.input().past().size();
        int from = Math.max(0, now - EvidenceWindow.RECENT_ROUNDS + 1);
        List<Step> steps = new ArrayList<>();
        for (int t = from; t <= now; t++) {
            addSteps(t - from, beliefs.covarianceAt(t), byCost, steps);
        }
        steps.sort((a, b) -> Double.compare(b.gainPerCost(), a.gainPerCost()));
        Allowance allowance = beliefs.input().allowance();
        int rounds = now - from + 1;
        int bought = paidFor(steps, rounds * rate(allowance, reserve(steps, rounds, allowance.perRound())));
        return bought == steps.size() ? 0 : steps.get(bought).gainPerCost() * (1 + MARGIN);
    }

    /** How many of the steps, best first, the money pays for. */
    private static int paidFor(List<Step> steps, double money) {
        double left = money;
        for (int i = 0; i < steps.size(); i++) {
            left -= steps.get(i).cost();
            if (left < 0) {
                return i;
            }
        }
        return steps.size();
    }

    /**
     * In rounds' budget, the savings that the latest rounds would have needed for the best use of their money. Spend
     * never runs ahead of the budget, so hard rounds need some; where rounds are alike, saving only leaves some unasked.
     */
    private static double reserve(List<Step> steps, int rounds, double perRound) {
        long[] spend = new long[rounds];
        for (Step step : steps.subList(0, paidFor(steps, rounds * perRound * (1 + MARGIN)))) {
            spend[step.round()] += step.cost();
        }
        double shortfall = 0;
        double largest = 0;
        for (long cost : spend) {
            shortfall = Math.max(0, shortfall + cost - perRound);
            largest = Math.max(largest, shortfall);
        }
        return largest > 0 ? Math.min(LARGEST_RESERVE, largest / perRound) : 0;
    }

    /** Walks the lower convex hull of expected error against cost, which holds every team that some price picks. */
    private static void addSteps(int round, ErrorCovariance covarianceAt, List<Team> byCost, List<Step> steps) {
        double[] errors = new double[byCost.size()];
        int at = 0;
        for (int i = 0; i < errors.length; i++) {
            errors[i] = covarianceAt.mix(byCost.get(i).people()).expectedMse();
            at = byCost.get(i).cost() == 0 && errors[i] < errors[at] ? i : at;
        }
        while (true) {
            int next = at;
            double steepest = 0;
            for (int i = at + 1; i < errors.length; i++) {
                long extra = byCost.get(i).cost() - byCost.get(at).cost();
                if (extra > 0 && errors[at] - errors[i] > steepest * extra) {
                    steepest = (errors[at] - errors[i]) / extra;
                    next = i;
                }
            }
            if (next == at) {
                return;
            }
            steps.add(new Step(
                    round, steepest, byCost.get(next).cost() - byCost.get(at).cost()));
            at = next;
        }
    }
}
