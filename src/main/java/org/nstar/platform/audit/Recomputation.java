package org.nstar.platform.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.forecasting.round.Round;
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
        for (long id : sql.ids("select round_id from round_input order by 1")) {
            try {
                difference(sql, id).ifPresent(what -> breaches.add("round " + id + ": " + what));
            } catch (RuntimeException e) {
                breaches.add("round " + id + " cannot be recomputed: " + e.getMessage());
            }
        }
        return breaches;
    }

    private static Optional<String> difference(Sql sql, long id) {
        Round round = sql.one(Round.SELECT + "where id = ?", Round::read, id);
        Terms terms = sql.one(
                "select terms from wave join survey_version using (survey_id, version) where id = ?",
                row -> Terms.FORMAT.read(row.getString("terms")),
                round.waveId());
        Round.Decided decided = round.decided().orElseThrow();
        Policy policy = terms.hiring().toPolicy();
        PolicyInput input = new RoundInputs(sql).policyInput(id);
        if (!input.machine().equals(decided.machine())) {
            return Optional.of("its machine forecast is not the one that was decided on");
        }
        if (input.past().stream().anyMatch(past -> !past.origin().isBefore(round.origin()))) {
            return Optional.of("its evidence reaches past its origin");
        }
        return difference(policy.decide(input), decided.decision())
                .or(() -> round.published()
                        .flatMap(published -> difference(
                                policy.combine(input, sql.list(Response.COUNTED, Response::toEngine, id)),
                                published.forecast())));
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
