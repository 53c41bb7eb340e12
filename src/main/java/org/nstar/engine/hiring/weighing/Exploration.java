package org.nstar.engine.hiring.weighing;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.weighing.Teams.Team;

/** Hiring for what it teaches: evenly while outcomes are few, and now and then by lot ever after. */
final class Exploration {
    /** The share of rounds in which a pool that would be passed over is asked all the same. */
    static final double EXPLORATION_CHANCE = 0.05;

    private static final int OUTCOMES_WANTED = 4;
    /** Lone answers cannot tell shared error from each person's own, so after this many two are asked at once. */
    private static final int LONE_RESPONSES_IN_A_ROW = 3;

    private final PolicyInput input;
    private final Teams teams;

    Exploration(PolicyInput input, Teams teams) {
        this.input = input;
        this.teams = teams;
    }

    boolean hasFewOutcomes() {
        int outcomes = 0;
        for (PastRound round : input.past()) {
            if (round.hasResponsesAndOutcome() && ++outcomes == OUTCOMES_WANTED) {
                return false;
            }
        }
        return true;
    }

    /** As many as the budget's rate pays for, from the pools seen least. A rate too low for that is saved up. */
    Team evenly() {
        List<PastRound> past = input.past();
        List<Integer> answered = IntStream.range(0, past.size())
                .filter(t -> !past.get(t).responses().isEmpty())
                .boxed()
                .toList();
        boolean pairIsDue = input.maxPeople() > 1
                && answered.size() >= LONE_RESPONSES_IN_A_ROW
                && answered.subList(answered.size() - LONE_RESPONSES_IN_A_ROW, answered.size()).stream()
                        .allMatch(t -> past.get(t).responses().size() == 1);
        double rate = BudgetPrice.rate(input.allowance(), 0);
        Team even = fill(rate, input.maxPeople());
        int least = pairIsDue ? 2 : 1;
        if (even.size() >= least) {
            return even;
        }
        if (answered.isEmpty()) {
            return fill(Double.POSITIVE_INFINITY, least);
        }
        double savedUp = rate * (past.size() - answered.get(answered.size() - 1));
        boolean couldPair = input.pools().stream().anyMatch(pool -> pool.capacity() > 1 && savedUp < 2.0 * pool.cost());
        Team team = fill(savedUp, least);
        return team.size() < least && couldPair ? teams.nobody() : team;
    }

    /** The team with up to two more from a pool that it leaves out, if there is such a pool and the money for it. */
    Optional<Team> exploring(Team team) {
        List<Integer> leftOut = IntStream.range(0, input.pools().size())
                .filter(p -> team.people()[p] == 0 && canAdd(teams.nobody(), p))
                .boxed()
                .toList();
        if (leftOut.isEmpty()) {
            return Optional.empty();
        }
        int pool =
                leftOut.size() == 1 ? leftOut.get(0) : leastSeenFirst(leftOut).get(0);
        Team explored = teams.plusOne(canAdd(team, pool) ? team : teams.nobody(), pool);
        return Optional.of(canAdd(explored, pool) ? teams.plusOne(explored, pool) : explored);
    }

    boolean drawsTheLot() {
        long ofSeed = new SplittableRandom(input.seed()).nextLong();
        return new SplittableRandom(ofSeed + input.origin().index()).nextDouble() < EXPLORATION_CHANCE;
    }

    /** Takes one from each pool in turn. */
    private Team fill(double money, int most) {
        List<Integer> order =
                leastSeenFirst(IntStream.range(0, input.pools().size()).boxed().toList());
        Team team = teams.nobody();
        int before;
        do {
            before = team.size();
            for (int pool : order) {
                if (team.size() < most
                        && canAdd(team, pool)
                        && team.cost() + input.pools().get(pool).cost() <= money) {
                    team = teams.plusOne(team, pool);
                }
            }
        } while (team.size() > before);
        return team;
    }

    private boolean canAdd(Team team, int pool) {
        return teams.hasRoom(team, pool) && teams.isAffordable(teams.plusOne(team, pool));
    }

    private List<Integer> leastSeenFirst(List<Integer> pools) {
        long[] seen = input.pools().stream()
                .mapToLong(pool -> input.past().stream()
                        .flatMap(round -> round.responses().stream())
                        .filter(response -> response.pool().equals(pool.pool()))
                        .count())
                .toArray();
        return pools.stream().sorted(Comparator.comparingLong(p -> seen[p])).toList();
    }
}
