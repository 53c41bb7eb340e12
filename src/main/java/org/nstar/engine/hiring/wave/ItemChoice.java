package org.nstar.engine.hiring.wave;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nstar.engine.Note;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.hiring.errors.CrowdErrors;
import org.nstar.engine.hiring.errors.ErrorCovariance;
import org.nstar.engine.hiring.learning.PoolBeliefs;
import org.nstar.engine.hiring.wave.Staffing.Purchase;
import org.nstar.engine.hiring.wave.Staffing.Team;

/** One item's team at its allotment, and the decision that explains it. */
final class ItemChoice {
    private final Staffing staffing;
    private final WaveItem item;
    private final Allotment allotment;
    private final Team team;
    private final Ground ground;
    private final double chance;

    ItemChoice(Staffing staffing, Allotment allotment) {
        this.staffing = staffing;
        this.item = staffing.item();
        this.allotment = allotment;
        if (item.fixed().isPresent() || item.maxPeople() == 0 || !allotment.open()) {
            int wanted = Math.min(item.fixed().orElse(0), item.maxPeople());
            team = staffing.ofSize(wanted, allotment.money());
            chance = team.size() > 0 ? 1 : 0;
            if (team.size() < Math.min(wanted, staffing.largest())) {
                ground = Ground.BUDGET;
            } else {
                ground = team.size() < wanted || !allotment.open() ? Ground.CAPACITY : Ground.FIXED;
            }
            return;
        }
        Team best = staffing.best(allotment.price(), allotment.money());
        Optional<Team> exploring = exploring(staffing, best, allotment.money());
        boolean drawn = exploring.isPresent() && item.luck() < allotment.lotChance();
        team = drawn ? exploring.get() : best;
        ground = drawn ? Ground.EXPLORATION : groundOf(best);
        chance = best.size() > 0 ? 1 : exploring.isPresent() ? allotment.lotChance() : 0;
    }

    long cost() {
        return team.cost();
    }

    /** The team with up to two more from the least seen pool that it leaves out. Two can show how far people agree. */
    static Optional<Team> exploring(Staffing staffing, Team team, long money) {
        List<PoolBeliefs> pools = staffing.item().rounds().get(0).beliefs().pools();
        return IntStream.range(0, pools.size())
                .filter(pool -> team.people()[pool] == 0)
                .boxed()
                .sorted(Comparator.comparingInt(pool -> pools.get(pool).responses()))
                .flatMap(pool -> added(staffing, team, pool, money)
                        .or(() -> added(staffing, staffing.nobody(), pool, money))
                        .map(one -> added(staffing, one, pool, money).orElse(one))
                        .stream())
                .findFirst();
    }

    private static Optional<Team> added(Staffing staffing, Team team, int pool, long money) {
        return staffing.plusOne(team, pool).filter(larger -> larger.cost() <= money);
    }

    private Ground groundOf(Team best) {
        if (staffing.best(allotment.price(), Long.MAX_VALUE).cost() > allotment.money()) {
            return Ground.BUDGET;
        }
        if (best.size() == staffing.largest() && best.size() < item.maxPeople()) {
            return Ground.CAPACITY;
        }
        if (staffing.best(0, Long.MAX_VALUE).size() == 0) {
            return Ground.NO_HELP;
        }
        return staffing.isLearning() ? Ground.LEARNING : Ground.BEST_VALUE;
    }

    ItemDecision decision(String policy) {
        double loss = staffing.nobody().loss();
        Team free = staffing.best(0, 0);
        Purchase first = free.size() > 0
                ? new Purchase(loss - free.loss(), 0)
                : staffing.purchases().stream().findFirst().orElse(new Purchase(0, 0));
        List<Team> curve = curve();
        return new ItemDecision(
                item.key(),
                Arrays.stream(team.people()).boxed().toList(),
                team.cost(),
                new ItemGain(team.size(), ground, loss, loss - team.loss(), first.gain(), first.cost()),
                allotment,
                IntStream.range(0, item.rounds().size())
                        .mapToObj(round -> ofRound(policy, round, curve))
                        .toList());
    }

    /** For each n the best team at the price, and at its own size the one chosen. */
    private List<Team> curve() {
        Team[] best = new Team[staffing.largest() + 1];
        for (Team other : staffing.teams()) {
            Team known = best[other.size()];
            if (known == null || other.loss() - known.loss() < allotment.price() * (known.cost() - other.cost())) {
                best[other.size()] = other;
            }
        }
        best[team.size()] = team;
        return List.of(best);
    }

    private Decision ofRound(String policy, int index, List<Team> curve) {
        ItemRound round = item.rounds().get(index);
        ErrorCovariance errors = staffing.errors(index);
        ErrorCovariance.Mix mix = errors.mix(team.people());
        List<PoolBeliefs> pools = round.beliefs().pools();
        double loss = staffing.nobody().loss();
        return new Decision(
                policy,
                IntStream.range(0, pools.size())
                        .mapToObj(p -> new Decision.Hire(
                                pools.get(p).pool(),
                                team.people()[p],
                                mix.weights()[p],
                                pools.get(p).estimate(round.usualError())))
                        .toList(),
                mix.machineWeight(),
                mix.expectedMse(),
                curve.stream()
                        .map(option -> new Decision.Option(
                                option.size(), errors.mix(option.people()).expectedMse(), option.cost()))
                        .toList(),
                ground,
                // In the round's own unit, and for its share of the item's loss.
                loss > 0 ? allotment.price() * errors.machineVariance() / loss : 0,
                chance,
                round.beliefs().machine().usualStated(round.machine().variance()),
                repairs(round.usualError()));
    }

    private List<Note> repairs(double usual) {
        return item.pools().stream()
                .filter(pool -> pool.prior()
                        .filter(prior -> !CrowdErrors.canHold(prior, usual))
                        .isPresent())
                .map(pool -> CrowdErrors.repairOf(pool.pool()))
                .toList();
    }
}
