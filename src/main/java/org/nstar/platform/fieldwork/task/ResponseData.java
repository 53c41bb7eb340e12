package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.format.Messages;
import org.nstar.platform.account.PersonalData;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Wording;

/** A person's responses. Their numbers stay after an erasure, under a pseudonym, since forecasts were made of them. */
@ApplicationScoped
class ResponseData implements PersonalData {
    private final Sql sql;
    private final Claims claims;

    ResponseData(Sql sql, Claims claims) {
        this.sql = sql;
        this.claims = claims;
    }

    @Override
    public String section() {
        return "responses";
    }

    @Override
    public Object download(long accountId) {
        return sql.list(
                "select r.*, q.title, a.target_index, " + Wording.COLUMNS + " " + """
        from response r join asked_round a using (round_id) join question q on q.id = r.question_id
        join series on series.id = q.series_id where account_id = ? order by r.id""", Downloaded::read, accountId);
    }

    @Override
    public Optional<String> erasureWarning(long accountId) {
        List<String> bonuses = sql.list("""
                select currency, sum(bonus / rounds) as most
                from response r join task t on t.id = r.task_id join asked_round a on a.round_id = r.round_id
                where r.account_id = ? and not a.ended and excluded_for is null and bonus > 0 group by 1 order by 1""", row -> row.getMoney("most").in(Messages.language()), accountId);
        return bonuses.stream()
                .reduce((one, other) -> Messages.say("both", one, other))
                .map(most -> Messages.say("eraseWithBonusesToCome", most));
    }

    @Override
    public void erase(long accountId) {
        sql.update("""
                insert into erased_respondent
                select wave_id, marks_of(a) from task t join account a on a.id = t.account_id
                where a.id = ? and t.state = 'ANSWERED' and not t.closed on conflict do nothing""", accountId);
        sql.ids("select wave_id from task where account_id = ? and state in ('INVITED', 'CLAIMED')", accountId)
                .forEach(waveId -> claims.withdraw(waveId, accountId));
        sql.update("update response set reason = '' where account_id = ?", accountId);
    }

    /** {@code response} is the stored row, whose value and interval are in the target's unit. */
    record Downloaded(String question, String period, AsTyped asTyped, Response response) {
        static Downloaded read(Row row) {
            Wording wording = Wording.read(row);
            Response response = Response.read(row);
            Target target = wording.target();
            Period last = new Period(wording.frequency(), row.getInt("target_index"));
            return new Downloaded(
                    row.getString("title"),
                    (target.isCalendar() ? Period.year(last.calendarYear()) : last).toString(),
                    new AsTyped(
                            response.typed(), response.typedLow(target), response.typedHigh(target), wording.unit()),
                    response);
        }
    }

    record AsTyped(BigDecimal value, Optional<BigDecimal> low, Optional<BigDecimal> high, String unit) {}
}
