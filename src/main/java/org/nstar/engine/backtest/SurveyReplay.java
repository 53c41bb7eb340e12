package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.hiring.learning.QuestionLog;
import org.nstar.engine.hiring.wave.Funding;
import org.nstar.engine.hiring.wave.ItemDecision;
import org.nstar.engine.hiring.wave.ItemRound;
import org.nstar.engine.hiring.wave.WaveItem;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.series.Period;

/**
 * Walks {@code nstar@2} through the waves of one draw, under one fund. It knows the history and the responses that it
 * bought, and an outcome only from its own period on. Use it once.
 */
final class SurveyReplay {
    /** The cost of a response, large enough for a budget to be a fraction of one. */
    private static final long COST = 1_000_000;

    /** One question's way through its rounds. */
    private static final class Progress {
        final ReplayedItem.Horizon horizon;
        final List<Timeline.Round> rounds;
        final QuestionLog log;
        final Track track;
        QuestionEvidence evidence;
        int next;
        int resolved;

        Progress(String item, ReplayedItem.Horizon horizon) {
            this.horizon = horizon;
            this.rounds = horizon.timeline().all();
            this.log = new QuestionLog(item, horizon.periods());
            this.track = new Track(horizon.timeline().scored().size());
            horizon.timeline().history().forEach(round -> remember(round.responses()));
            this.evidence = log.evidence();
        }

        boolean isAskedAt(Period origin) {
            return next < rounds.size() && rounds.get(next).origin().equals(origin);
        }

        void learnUpTo(Period origin) {
            for (;
                    resolved < next && origin.periodsSince(rounds.get(resolved).origin()) >= horizon.periods();
                    resolved++) {
                log.resolve(resolved, rounds.get(resolved).outcome().orElse(Double.NaN));
            }
            evidence = log.evidence();
        }

        Prediction machine() {
            return horizon.predictions().get(next);
        }

        void publish(ItemRound round, Set<String> asked) {
            Timeline.Round now = rounds.get(next);
            List<PoolResponse> responses = asked.isEmpty()
                    ? List.of()
                    : now.responses().stream()
                            .filter(response -> asked.contains(response.forecaster()))
                            .toList();
            Forecast forecast = WavePolicy.weigh(round, responses).forecast();
            track.add(next - horizon.timeline().history().size(), forecast, asked.size(), now);
            remember(responses);
        }

        private void remember(List<PoolResponse> responses) {
            log.add(new PastRound(
                    rounds.get(next).origin(),
                    machine().mean(),
                    machine().variance(),
                    responses,
                    1,
                    OptionalDouble.empty(),
                    OptionalDouble.empty()));
            next++;
        }
    }

    /** An item in a wave, with its questions and the people on the panel. */
    private record Asked(WaveItem item, List<Progress> questions, List<String> people) {}

    private final List<ReplayedItem> items;
    private final List<List<Progress>> progress = new ArrayList<>();
    private final int maxPeople;
    private final double budget;
    private final Draw draw;
    private final Map<String, Integer> bought = new HashMap<>();
    private int itemWaves;
    private long spent;

    SurveyReplay(List<ReplayedItem> items, int maxPeople, double budget, Draw draw) {
        this.items = items;
        this.maxPeople = maxPeople;
        this.budget = budget;
        this.draw = draw;
        items.forEach(item -> progress.add(item.horizons().stream()
                .map(horizon -> new Progress(item.name(), horizon))
                .toList()));
    }

    static SortedSet<Period> origins(List<ReplayedItem> items) {
        SortedSet<Period> origins = new TreeSet<>();
        items.forEach(item -> item.horizons()
                .forEach(horizon -> horizon.timeline().scored().forEach(round -> origins.add(round.origin()))));
        return origins;
    }

    /**
     * A track for each question, item by item.
     *
     * @param evenly whether the fund is spread evenly over items and waves, and not by the policy
     * @param eachWave may abandon the work by throwing
     */
    List<Track> run(boolean evenly, Runnable eachWave) {
        List<Progress> all = progress.stream().flatMap(List::stream).toList();
        for (Period origin : origins(items)) {
            eachWave.run();
            all.forEach(question -> question.learnUpTo(origin));
            List<Asked> wave = wave(
                    origin,
                    new Learning(all.stream().map(question -> question.evidence).toList()));
            itemWaves += wave.size();
            long available = Allowance.carried(budget * COST, itemWaves, spent).available();
            List<Integer> places = evenly ? evenly(wave, available / COST) : byValue(wave, available);
            for (int i = 0; i < wave.size(); i++) {
                ask(wave.get(i), places.get(i));
            }
        }
        return all.stream().map(question -> question.track).toList();
    }

    private List<Asked> wave(Period origin, Learning learning) {
        List<Asked> wave = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            List<Progress> questions = progress.get(i).stream()
                    .filter(question -> question.isAskedAt(origin))
                    .toList();
            if (questions.isEmpty()) {
                continue;
            }
            Set<String> people = new LinkedHashSet<>();
            questions.forEach(question -> question.rounds
                    .get(question.next)
                    .responses()
                    .forEach(response -> people.add(response.forecaster())));
            List<PoolTerms> pools = List.of(new PoolTerms(Timeline.POOL, COST, people.size(), Optional.empty()));
            List<ItemRound> rounds = questions.stream()
                    .map(question -> new ItemRound(
                            question.machine(),
                            learning.beliefs(
                                    question.evidence, pools, question.machine().variance())))
                    .toList();
            ReplayedItem item = items.get(i);
            wave.add(new Asked(
                    new WaveItem(item.name(), origin, rounds, item.weight(), pools, maxPeople, draw.seed()),
                    questions,
                    List.copyOf(people)));
        }
        return wave;
    }

    private List<Integer> byValue(List<Asked> wave, long available) {
        Funding funding = Funding.of(new Allowance(available, budget * COST * wave.size()));
        return WavePolicy.NSTAR.decide(wave.stream().map(Asked::item).toList(), funding).items().stream()
                .map(ItemDecision::n)
                .toList();
    }

    /** A response at a time to each item in turn, beginning with those asked least so far. */
    private List<Integer> evenly(List<Asked> wave, long responses) {
        List<Integer> turns = IntStream.range(0, wave.size())
                .boxed()
                .sorted(Comparator.comparingInt((Integer i) ->
                                bought.getOrDefault(wave.get(i).item().key(), 0))
                        .thenComparingDouble(i -> draw.place(wave.get(i).item().key())))
                .toList();
        int[] places = new int[wave.size()];
        long left = responses;
        for (int n = 1; n <= maxPeople; n++) {
            for (int i : turns) {
                if (left > 0 && wave.get(i).people().size() >= n) {
                    places[i]++;
                    left--;
                }
            }
        }
        return Arrays.stream(places).boxed().toList();
    }

    private void ask(Asked asked, int n) {
        WaveItem item = asked.item();
        Set<String> people = Set.copyOf(draw.of(item.key()).people(asked.people(), item.origin(), n));
        for (int q = 0; q < item.rounds().size(); q++) {
            asked.questions().get(q).publish(item.rounds().get(q), people);
        }
        spent += COST * n;
        bought.merge(item.key(), n, Integer::sum);
    }
}
