package org.nstar.platform.audit;

import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Response;
import org.nstar.platform.money.Money;

/** Scores again the responses whose bonus is for their whole distribution. {@link StoredChecks} has the others. */
final class DistributionBonuses implements Check {
    @Override
    public String promise() {
        return StoredChecks.ONCE;
    }

    @Override
    public String claim() {
        return "Each counted distribution of a resolved round earned its bonus";
    }

    @Override
    public List<String> breaches(Sql sql) {
        return sql.list("""
                        select s.*, a.series_id, a.target, a.target_index, a.plausible_low, a.plausible_high, a.bonus_scale,
                               a.response_kind, a.points, a.scores_distribution, r.outcome, t.currency, t.bonus / t.rounds as largest,
                               (select coalesce(sum(amount), 0) from earning
                                where task_id = t.id and round_id = r.id and kind = 'BONUS') as earned
                        from asked_round a join round r on r.id = a.round_id
                        join response s on s.round_id = r.id join task t on t.id = s.task_id
                        where a.scores_distribution and r.state = 'RESOLVED' and (s.excluded_for is null or s.set_aside = 'ARM') and t.bonus > 0""", DistributionBonuses::breach).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> breach(Row row) {
        Money due = AskedRound.read(row).bonus(row.getMoney("largest"), Response.read(row), row.getDouble("outcome"));
        return row.getLong("earned") < due.minor() ? Optional.of("response " + row.getLong("id")) : Optional.empty();
    }
}
