package org.nstar.platform.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.engine.distribution.Levels;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.ItemRound;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundBasis;
import org.nstar.platform.forecasting.round.RoundInputs;

/** Runs the engine again on each round's stored inputs and responses. */
final class Recomputation implements Check {
    private static final double TOLERANCE = 1e-6;
    private static final String MACHINE = "machine";

    @Override
    public String promise() {
        return StoredChecks.PERMANENT;
    }

    @Override
    public String claim() {
        return "Every decision and forecast comes out the same from its stored inputs";
    }

    @Override
    public List<String> breaches(Sql sql) {
        List<String> breaches = new ArrayList<>();
        for (long waveId : sql.ids("select distinct wave_id from round join round_input on round_id = id order by 1")) {
            Map<Long, List<Long>> items = new LinkedHashMap<>();
            sql.list(
                            "select series_id, id from round join round_input on round_id = id where wave_id = ? order by id",
                            row -> Map.entry(row.getLong("series_id"), row.getLong("id")),
                            waveId)
                    .forEach(round -> items.computeIfAbsent(round.getKey(), series -> new ArrayList<>())
                            .add(round.getValue()));
            for (List<Long> item : items.values()) {
                try {
                    check(sql, waveId, item, breaches);
                } catch (RuntimeException e) {
                    breaches.add("round " + item.get(0) + " cannot be recomputed: " + e.getMessage());
                }
            }
        }
        return breaches;
    }

    /** The rounds of an item are decided together. */
    private static void check(Sql sql, long waveId, List<Long> roundIds, List<String> breaches) {
        Policy policy = sql.one(
                "select terms from wave join survey_version using (survey_id, version) where id = ?",
                row -> Terms.FORMAT.read(row.getString("terms")).hiring().toPolicy(),
                waveId);
        RoundInputs inputs = new RoundInputs(sql);
        List<Round> rounds = roundIds.stream()
                .map(id -> sql.one(Round.SELECT + "where id = ?", Round::read, id))
                .toList();
        Optional<List<Decision>> together = Policies.ofWaves(policy).map(waves -> decisions(waves, rounds, inputs));
        for (int h = 0; h < rounds.size(); h++) {
            Round round = rounds.get(h);
            Optional<String> ofDecision = together.isPresent()
                    ? difference(
                            together.get().get(h), round.decided().orElseThrow().decision())
                    : difference(policy, inputs.policyInput(round.id()), round);
            ofDecision
                    .or(() -> round.published()
                            .flatMap(published -> difference(
                                    inputs.forecast(
                                            round, policy, sql.list(Response.COUNTED, Response::toEngine, round.id())),
                                    published.forecast())))
                    .ifPresent(what -> breaches.add("round " + round.id() + ": " + what));
        }
    }

    private static List<Decision> decisions(WavePolicy policy, List<Round> rounds, RoundInputs inputs) {
        RoundBasis first = inputs.basis(rounds.get(0).id());
        List<ItemRound> horizons = rounds.stream()
                .map(round -> inputs.basis(round.id())
                        .round(round.decided().orElseThrow().machine()))
                .toList();
        return policy.decide(first.item(rounds.get(0).origin(), horizons), first.allotment())
                .rounds();
    }

    private static Optional<String> difference(Policy policy, PolicyInput input, Round round) {
        Round.Decided decided = round.decided().orElseThrow();
        // The database does not keep the sign of a zero in a quantile, and these policies read no quantiles.
        if (!input.machine().withDistribution(decided.machine().distribution()).equals(decided.machine())) {
            return Optional.of("its machine forecast is not the one that was decided on");
        }
        if (input.past().stream().anyMatch(past -> !past.origin().isBefore(round.origin()))) {
            return Optional.of("its evidence reaches past its origin");
        }
        return difference(policy.decide(input), decided.decision());
    }

    private static Optional<String> difference(Decision again, Decision stored) {
        if (!places(again).equals(places(stored))) {
            return Optional.of("the places by pool are " + places(again) + ", not " + places(stored));
        }
        return difference("the decision's", weights(again), weights(stored));
    }

    private static Optional<String> difference(Forecast again, Forecast stored) {
        double slack = TOLERANCE * (Math.abs(again.mean()) + again.high() - again.low());
        boolean same = Math.abs(again.mean() - stored.mean()) <= slack
                && Math.abs(again.low() - stored.low()) <= slack
                && Math.abs(again.high() - stored.high()) <= slack
                && Levels.FINE.stream()
                        .allMatch(level -> Math.abs(again.distribution().quantile(level)
                                        - stored.distribution().quantile(level))
                                <= 10 * slack)
                && Math.abs(Math.sqrt(again.variance()) - Math.sqrt(stored.variance())) <= slack;
        return same
                ? difference("the forecast's", weights(again), weights(stored))
                : Optional.of("the forecast is " + inWords(again) + ", not " + inWords(stored));
    }

    private static Optional<String> difference(String whose, Map<String, Double> again, Map<String, Double> stored) {
        boolean same = again.keySet().equals(stored.keySet())
                && again.entrySet().stream()
                        .allMatch(weight -> Math.abs(weight.getValue() - stored.getOrDefault(weight.getKey(), 0.0))
                                <= TOLERANCE * (1 + Math.abs(weight.getValue())));
        return same ? Optional.empty() : Optional.of(whose + " weights are " + again + ", not " + stored);
    }

    private static Map<String, Integer> places(Decision decision) {
        return decision.hires().stream().collect(Collectors.toMap(Decision.Hire::pool, Decision.Hire::people));
    }

    private static Map<String, Double> weights(Decision decision) {
        Map<String, Double> weights = new TreeMap<>(Map.of(MACHINE, decision.machineWeight()));
        decision.hires().forEach(hire -> weights.put(hire.pool(), hire.weight()));
        return weights;
    }

    private static Map<String, Double> weights(Forecast forecast) {
        Map<String, Double> weights = new TreeMap<>(forecast.poolWeights());
        weights.put(MACHINE, forecast.machineWeight());
        return weights;
    }

    private static String inWords(Forecast forecast) {
        return forecast.mean() + " (" + forecast.low() + " to " + forecast.high() + ", variance " + forecast.variance()
                + ")";
    }
}
