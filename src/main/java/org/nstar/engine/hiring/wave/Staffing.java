package org.nstar.engine.hiring.wave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.errors.ErrorCovariance;
import org.nstar.engine.hiring.learning.PoolBeliefs;

/**
 * The ways to staff one item that are worth weighing: for each n, those that no cheaper team of n beats. They are grown
 * a person at a time, since listing every split of n among several pools would take too long.
 */
final class Staffing {
    private static final int MOST_OF_A_SIZE = 6;

    /** However large the fund, paid responses must each be expected to remove this share of the loss. */
    private static final double LEAST_GAIN_EACH = 0.01;

    /** Where N_max allows a large crowd, less is asked of each: this share over N_max. */
    private static final double LEAST_GAIN_OF_ALL = 0.05;

    /** Keeps rounding from settling a tie with the price. */
    private static final double MARGIN = 1e-9;

    /** @param people from each pool */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Team(int[] people, int size, int paid, long cost, double loss) {}

    /** A move to a dearer team. */
    record Purchase(double gain, long cost) {
        double gainPerCost() {
            return gain / cost;
        }
    }

    private final WaveItem item;
    private final double[] stakes;
    private final List<ErrorCovariance> errors = new ArrayList<>();

    /** By size and then cost, from nobody up. */
    private final List<Team> teams = new ArrayList<>();

    Staffing(WaveItem item) {
        this.item = item;
        this.stakes = item.rounds().stream().mapToDouble(item::stake).toArray();
        item.rounds()
                .forEach(round ->
                        errors.add(round.beliefs().errors(round.machine().variance())));
        for (List<Team> level = List.of(team(new int[item.pools().size()], errors));
                !level.isEmpty();
                level = grow(level)) {
            teams.addAll(level);
        }
    }

    WaveItem item() {
        return item;
    }

    List<Team> teams() {
        return teams;
    }

    Team nobody() {
        return teams.get(0);
    }

    int largest() {
        return teams.get(teams.size() - 1).size();
    }

    ErrorCovariance errors(int round) {
        return errors.get(round);
    }

    /** Whether outcomes are too few for any round to be told from another, so that none is saved for. */
    boolean isLearning() {
        return item.rounds().get(0).beliefs().pools().stream().allMatch(PoolBeliefs::onPrior);
    }

    /** The team with the least loss plus priced cost, among those that are worth paying and cost no more than this. */
    Team best(double price, long money) {
        double charged = price * (1 - MARGIN);
        Team best = nobody();
        for (Team team : worthPaying(teams)) {
            if (team.cost() <= money && team.loss() + charged * team.cost() < best.loss() + charged * best.cost()) {
                best = team;
            }
        }
        return best;
    }

    /** The best team of this size that the money pays for, or else of the nearest size below. */
    Team ofSize(int size, long money) {
        Team best = nobody();
        for (Team team : teams) {
            // Teams of one size come cheapest and least accurate first.
            best = team.size() <= size && team.cost() <= money ? team : best;
        }
        return best;
    }

    /** The team with one more from the pool, if N_max and the pool allow it. */
    Optional<Team> plusOne(Team team, int pool) {
        if (team.size() >= item.maxPeople()
                || team.people()[pool] >= item.pools().get(pool).capacity()) {
            return Optional.empty();
        }
        int[] people = team.people().clone();
        people[pool]++;
        return Optional.of(team(people, errors));
    }

    /** What is bought, step by step, as the price falls. */
    List<Purchase> purchases() {
        return purchases(teams);
    }

    /** The same for each of a few equally likely later waves, from calm to turbulent. */
    List<List<Purchase>> usualPurchases() {
        int kinds = item.rounds().stream()
                .mapToInt(round -> round.beliefs().machine().recentVariances().size())
                .min()
                .orElse(0);
        if (kinds == 0 || isLearning()) {
            return List.of(purchases());
        }
        List<List<Purchase>> usual = new ArrayList<>();
        for (int kind = 0; kind < kinds; kind++) {
            List<ErrorCovariance> then = new ArrayList<>();
            for (ItemRound round : item.rounds()) {
                then.add(round.beliefs()
                        .errors(round.beliefs()
                                .machine()
                                .later(kind, round.machine().variance())));
            }
            List<Team> same = new ArrayList<>();
            teams.forEach(team -> same.add(team(team.people(), then)));
            usual.add(purchases(same));
        }
        return usual;
    }

    /** Walks the lower convex hull of loss against cost, which holds every team that some price picks. */
    private List<Purchase> purchases(List<Team> all) {
        List<Team> open = worthPaying(all);
        List<Purchase> purchases = new ArrayList<>();
        Team at = bestUnpaid(all);
        while (true) {
            Team next = at;
            double steepest = 0;
            for (Team team : open) {
                long extra = team.cost() - at.cost();
                if (extra > 0 && at.loss() - team.loss() > steepest * extra) {
                    steepest = (at.loss() - team.loss()) / extra;
                    next = team;
                }
            }
            if (steepest == 0) {
                return purchases;
            }
            purchases.add(new Purchase(at.loss() - next.loss(), next.cost() - at.cost()));
            at = next;
        }
    }

    private List<Team> worthPaying(List<Team> all) {
        double unpaid = bestUnpaid(all).loss();
        double least = all.get(0).loss() * Math.min(LEAST_GAIN_EACH, LEAST_GAIN_OF_ALL / Math.max(1, item.maxPeople()));
        List<Team> worth = new ArrayList<>();
        for (Team team : all) {
            if (team.paid() == 0 || unpaid - team.loss() >= team.paid() * least) {
                worth.add(team);
            }
        }
        return worth;
    }

    private static Team bestUnpaid(List<Team> all) {
        Team best = all.get(0);
        for (Team team : all) {
            best = team.paid() == 0 && team.loss() < best.loss() ? team : best;
        }
        return best;
    }

    private Team team(int[] people, List<ErrorCovariance> ofRounds) {
        int size = 0;
        int paid = 0;
        long cost = 0;
        for (int p = 0; p < people.length; p++) {
            size += people[p];
            paid += item.pools().get(p).cost() > 0 ? people[p] : 0;
            cost += people[p] * item.pools().get(p).cost();
        }
        double loss = 0;
        for (int round = 0; round < stakes.length; round++) {
            loss += stakes[round] * ofRounds.get(round).mix(people).expectedMse();
        }
        return new Team(people, size, paid, cost, loss);
    }

    private List<Team> grow(List<Team> level) {
        List<Team> grown = new ArrayList<>();
        for (Team team : level) {
            for (int p = 0; p < team.people().length; p++) {
                plusOne(team, p).ifPresent(grown::add);
            }
        }
        grown.sort(Comparator.comparingLong(Team::cost).thenComparingDouble(Team::loss));
        List<Team> front = new ArrayList<>();
        for (Team team : grown) {
            if (front.isEmpty() || team.loss() < front.get(front.size() - 1).loss()) {
                front.add(team);
            }
        }
        return front.size() <= MOST_OF_A_SIZE
                ? front
                : IntStream.range(0, MOST_OF_A_SIZE)
                        .mapToObj(i -> front.get(i * (front.size() - 1) / (MOST_OF_A_SIZE - 1)))
                        .toList();
    }
}
