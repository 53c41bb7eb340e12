package org.nstar.engine.hiring.weighing;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.nstar.engine.Note;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.weighing.Teams.Team;

/** The rules by which a {@link WeighingPolicy} can hire. */
public final class HiringRules {
    /** However large the budget, paid answers must each be expected to remove this share of the squared error. */
    private static final double LEAST_GAIN_EACH = 0.01;
    /** Where N_max allows a large crowd, less is asked of each: this share over N_max. */
    private static final double LEAST_GAIN_OF_ALL = 0.05;

    private HiringRules() {}

    /** The default: buys whatever lowers the expected error by more than the price that the budget implies. */
    public static HiringChoice byValue(Beliefs beliefs, Teams teams) {
        PolicyInput input = beliefs.input();
        Exploration learning = new Exploration(input, teams);
        double price = BudgetPrice.of(beliefs, teams);
        if (input.maxPeople() == 0) {
            return new HiringChoice(teams.nobody(), Ground.FIXED, price, 0, List.of());
        }
        if (learning.hasFewOutcomes()) {
            Team team = learning.evenly();
            Ground ground = team.size() > 0 ? Ground.LEARNING : whyNobody(teams, Ground.LEARNING);
            return new HiringChoice(team, ground, price, team.size() > 0 ? 1 : 0, List.of());
        }
        Predicate<Team> worthPaying = worthPaying(beliefs, teams);
        Team team = teams.best(price, worthPaying.and(teams::isAffordable));
        Optional<Team> exploring = learning.exploring(team);
        double chance = team.size() > 0 ? 1 : exploring.isPresent() ? Exploration.EXPLORATION_CHANCE : 0;
        if (exploring.isPresent() && learning.drawsTheLot()) {
            return new HiringChoice(exploring.get(), Ground.EXPLORATION, price, chance, List.of());
        }
        Team wanted = teams.best(price, worthPaying);
        Ground ground = Ground.BEST_VALUE;
        if (!teams.isAffordable(wanted)) {
            ground = Ground.BUDGET;
        } else if (team.size() == largest(teams) && team.size() < input.maxPeople()) {
            ground = Ground.CAPACITY;
        }
        boolean useless = team.size() == 0
                && largest(teams) > 0
                && teams.best(0, worthPaying).size() == 0;
        List<Note> notes = useless ? List.of(Note.of("noteAddTooLittle")) : List.of();
        return new HiringChoice(team, ground, price, chance, notes);
    }

    /** The best n that the allowance pays for, or as many as it does. */
    public static HiringChoice fixed(int n, Beliefs beliefs, Teams teams) {
        Team best = teams.nobody();
        for (Team team : teams.all()) {
            // Teams of one size come cheapest and least accurate first.
            if (team.size() <= n && teams.isAffordable(team)) {
                best = team;
            }
        }
        Ground ground = Ground.FIXED;
        if (best.size() < Math.min(n, beliefs.input().maxPeople())) {
            ground = best.size() < largest(teams) ? Ground.BUDGET : Ground.CAPACITY;
        }
        return new HiringChoice(best, ground, 0, best.size() > 0 ? 1 : 0, List.of());
    }

    private static Predicate<Team> worthPaying(Beliefs beliefs, Teams teams) {
        PolicyInput input = beliefs.input();
        double unpaid = teams.best(0, team -> team.cost() == 0).expectedMse();
        double least = beliefs.now().machineVariance()
                * Math.min(LEAST_GAIN_EACH, LEAST_GAIN_OF_ALL / Math.max(1, input.maxPeople()));
        return team -> {
            int paid = 0;
            for (int p = 0; p < team.people().length; p++) {
                paid += input.pools().get(p).cost() > 0 ? team.people()[p] : 0;
            }
            return paid == 0 || unpaid - team.expectedMse() >= paid * least;
        };
    }

    private static Ground whyNobody(Teams teams, Ground otherwise) {
        if (largest(teams) == 0) {
            return Ground.CAPACITY;
        }
        return teams.isAffordable(teams.all().get(1)) ? otherwise : Ground.BUDGET;
    }

    private static int largest(Teams teams) {
        return teams.all().get(teams.all().size() - 1).size();
    }
}
