package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;

/**
 * Walks a policy through the scored rounds of one draw. The policy knows the history and the answers that it bought,
 * and an outcome only from its own period on. Use it once.
 */
final class PolicyReplay {
    /** The cost of a response, large enough for a budget to be a fraction of one. */
    private static final long COST = 1_000_000;

    private final Timeline timeline;
    private final List<Timeline.Round> rounds;
    private final List<Prediction> predictions;
    private final BacktestOptions settings;
    private final double perRound;
    private final Draw draw;
    private final int firstScored;
    private final List<PastRound> past = new ArrayList<>();
    private int resolved;
    private long spent;

    /** @param predictions for the history and then the scored rounds */
    PolicyReplay(Timeline timeline, List<Prediction> predictions, BacktestOptions settings, double budget, Draw draw) {
        this.timeline = timeline;
        this.rounds = timeline.all();
        this.predictions = predictions;
        this.settings = settings;
        this.perRound = budget * COST;
        this.draw = draw;
        this.firstScored = timeline.history().size();
        for (Timeline.Round round : timeline.history()) {
            remember(round.responses(), round.responses().isEmpty() ? 0 : 1, OptionalDouble.empty());
        }
    }

    List<ReplayedRound> follow(Policy policy) {
        Policy remembering = policy.remembering();
        List<ReplayedRound> replayed = new ArrayList<>();
        while (past.size() < rounds.size()) {
            PolicyInput input = nextInput();
            Decision decision = remembering.decide(input);
            List<PoolResponse> responses = buy(decision.n());
            Forecast forecast = remembering.combine(input, responses);
            remember(responses, decision.chance(), OptionalDouble.of(forecast.mean()));
            replayed.add(new ReplayedRound(input, decision, responses, forecast));
        }
        return replayed;
    }

    /**
     * Makes the same purchases as another replay, but each in a round chosen by chance among those where the budget
     * allows it, and weighs them as the policy does.
     */
    Track shuffle(List<ReplayedRound> model, Policy policy) {
        List<Integer> purchases = new ArrayList<>();
        model.forEach(round -> purchases.add(round.responses().size()));
        SplittableRandom random = draw.chance();
        Track track = new Track(model.size());
        int owed = 0;
        while (past.size() < rounds.size()) {
            int t = past.size();
            PolicyInput input = nextInput();
            long affordable = input.allowance().available() / COST;
            // One is always affordable: were all that remain dearer, the model would have overspent.
            int pick;
            do {
                pick = random.nextInt(purchases.size());
            } while (purchases.get(pick) > affordable);
            // What a round had too few people for is made up for in the next.
            owed += purchases.remove(pick);
            List<PoolResponse> responses = buy((int) Math.min(Math.min(owed, affordable), settings.maxPeople()));
            owed -= responses.size();
            Forecast forecast = policy.combine(input, responses);
            remember(responses, 1, OptionalDouble.of(forecast.mean()));
            track.add(t - firstScored, forecast, responses.size(), rounds.get(t));
        }
        return track;
    }

    private PolicyInput nextInput() {
        int t = past.size();
        Period origin = rounds.get(t).origin();
        for (; resolved < t && timeline.isSettled(rounds.get(resolved), origin); resolved++) {
            PastRound open = past.get(resolved);
            past.set(
                    resolved,
                    new PastRound(
                            open.origin(),
                            open.machineMean(),
                            open.machineVariance(),
                            open.responses(),
                            open.chance(),
                            rounds.get(resolved).outcome(),
                            open.published()));
        }
        return new PolicyInput(
                origin,
                timeline.periods(),
                predictions.get(t),
                List.of(new PoolTerms(
                        Timeline.POOL, COST, rounds.get(t).responses().size(), Optional.empty())),
                settings.maxPeople(),
                Allowance.carried(perRound, t - firstScored + 1, spent),
                past,
                draw.seed());
    }

    private List<PoolResponse> buy(int n) {
        List<PoolResponse> responses = draw.people(rounds.get(past.size()), n);
        spent += COST * responses.size();
        return responses;
    }

    private void remember(List<PoolResponse> responses, double chance, OptionalDouble published) {
        Prediction machine = predictions.get(past.size());
        Period origin = rounds.get(past.size()).origin();
        past.add(new PastRound(
                origin, machine.mean(), machine.variance(), responses, chance, OptionalDouble.empty(), published));
    }
}
