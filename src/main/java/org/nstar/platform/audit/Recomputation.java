package org.nstar.platform.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.format.Json;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.forecasting.question.Terms;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.RoundInputs;

/** Runs the engine again on each round's stored inputs and responses. */
final class Recomputation implements Check {
    private static final double TOLERANCE = 1e-6;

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
        record Stored(Round round, Terms terms) {}
        Stored stored = sql.one(
                "select * from round join question_version using (question_id, version) where id = ?",
                row -> new Stored(Round.read(row), Json.read(row.getString("terms"), Terms.class)),
                id);
        Round round = stored.round();
        Round.Decided decided = round.decided().orElseThrow();
        Policy policy = stored.terms().hiring().toPolicy();
        PolicyInput situation = new RoundInputs(sql).situation(id);
        if (!situation.machine().equals(decided.machine())) {
            return Optional.of("its machine forecast is not the one that was decided on");
        }
        if (situation.past().stream().anyMatch(past -> !past.origin().isBefore(round.origin()))) {
            return Optional.of("its evidence reaches past its origin");
        }
        Decision decision = policy.decide(situation);
        if (decision.n() != decided.decision().n()) {
            return Optional.of(
                    "n* is " + decision.n() + ", not " + decided.decision().n());
        }
        return round.published().map(Round.Published::forecast).flatMap(published -> {
            List<PoolResponse> answers = sql.list(Response.COUNTED, Response::answer, id);
            Forecast again = policy.combine(situation, answers);
            double slack = TOLERANCE * (Math.abs(again.mean()) + again.high() - again.low());
            boolean same = Math.abs(again.mean() - published.mean()) <= slack
                    && Math.abs(again.low() - published.low()) <= slack
                    && Math.abs(again.high() - published.high()) <= slack;
            return same
                    ? Optional.empty()
                    : Optional.of("the forecast is " + again.mean() + ", not " + published.mean());
        });
    }
}
