package org.nstar.engine.hiring.weighing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.nstar.engine.hiring.Decision;

/**
 * The ways to staff a round that are worth weighing: for each n, those that no cheaper team of n beats. They are grown
 * a person at a time, since listing every split of n among several pools would take too long.
 */
public final class Teams {
    private static final int MOST_OF_A_SIZE = 12;

    /** @param people from each pool */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Team(int[] people, int size, long cost, double expectedMse) {}

    private final Beliefs beliefs;
    private final List<Team> all = new ArrayList<>();

    Teams(Beliefs beliefs) {
        this.beliefs = beliefs;
        List<Team> level = List.of(of(new int[beliefs.input().pools().size()]));
        while (!level.isEmpty()) {
            all.addAll(level);
            level = grow(level);
        }
    }

    /** By size and then cost, from nobody up. */
    List<Team> all() {
        return all;
    }

    Team nobody() {
        return all.get(0);
    }

    Team of(int[] people) {
        long cost = 0;
        int size = 0;
        for (int p = 0; p < people.length; p++) {
            cost += people[p] * beliefs.input().pools().get(p).cost();
            size += people[p];
        }
        return new Team(people, size, cost, beliefs.now().mix(people).expectedMse());
    }

    boolean isAffordable(Team team) {
        return team.cost() <= Math.max(0, beliefs.input().allowance().available());
    }

    /** Whether one more from this pool stays within N_max and its capacity. */
    boolean hasRoom(Team team, int pool) {
        return team.size() < beliefs.input().maxPeople()
                && team.people()[pool] < beliefs.input().pools().get(pool).capacity();
    }

    Team plusOne(Team team, int pool) {
        int[] people = team.people().clone();
        people[pool]++;
        return of(people);
    }

    /** The allowed team with the least expected error plus priced cost; nobody if none beats that. */
    Team best(double price, Predicate<Team> allowed) {
        Team best = nobody();
        for (Team team : all) {
            if (total(team, price) < total(best, price) && allowed.test(team)) {
                best = team;
            }
        }
        return best;
    }

    /** For each n the best team at this price, and at its own size the one chosen. */
    List<Decision.Option> curve(Team chosen, double price) {
        Team[] best = new Team[all.get(all.size() - 1).size() + 1];
        for (Team team : all) {
            if (best[team.size()] == null || total(team, price) < total(best[team.size()], price)) {
                best[team.size()] = team;
            }
        }
        best[chosen.size()] = chosen;
        return Arrays.stream(best)
                .map(team -> new Decision.Option(team.size(), team.expectedMse(), team.cost()))
                .toList();
    }

    private static double total(Team team, double price) {
        return team.expectedMse() + price * team.cost();
    }

    private List<Team> grow(List<Team> level) {
        List<Team> grown = new ArrayList<>();
        for (Team team : level) {
            for (int p = 0; p < team.people().length; p++) {
                if (hasRoom(team, p)) {
                    grown.add(plusOne(team, p));
                }
            }
        }
        grown.sort(Comparator.comparingLong(Team::cost).thenComparingDouble(Team::expectedMse));
        List<Team> front = new ArrayList<>();
        for (Team team : grown) {
            if (front.isEmpty()
                    || team.expectedMse() < front.get(front.size() - 1).expectedMse()) {
                front.add(team);
            }
        }
        if (front.size() <= MOST_OF_A_SIZE) {
            return front;
        }
        List<Team> thinned = new ArrayList<>();
        for (int i = 0; i < MOST_OF_A_SIZE; i++) {
            thinned.add(front.get(i * (front.size() - 1) / (MOST_OF_A_SIZE - 1)));
        }
        return thinned;
    }
}
