package org.nstar.platform.audit;

import java.util.List;
import org.nstar.platform.db.Sql;

/** The checks that are one query each. They hold even where a constraint has been dropped or bypassed. */
final class StoredChecks {
    static final String NEVER_OVER = "Never over";
    static final String PERMANENT = "Published is permanent";
    static final String ONCE = "Paid exactly once";

    static final List<Check> ALL = List.of(
            new Query(NEVER_OVER, "A round has exactly n* tasks", """
                    select 'round ' || r.id from round r left join task_item i using (wave_id, series_id)
                    where r.decided_at is not null group by r.id having count(i.task_id) <> r.n
                    union all select 'task ' || t.id from task t
                    where rounds <> (select count(*) from task_item join round using (wave_id, series_id)
                                     where task_id = t.id and decided_at is not null)"""),
            new Query(NEVER_OVER, "A task reserved its fee, its largest bonus and the provider's cut", """
                    select 'task ' || t.id from task t
                    left join (select task_id, sum(amount) as amount from ledger_entry where from_book = 'BUDGET' group by 1) l
                        on l.task_id = t.id
                    where coalesce(l.amount, 0)
                          <> fee + ceil(fee * cut_percent / 100) + bonus + ceil(bonus * cut_percent / 100)"""),
            new Query(NEVER_OVER, "Budgets count exactly what the ledger drew on them", """
                    select 'fund ' || fund_id || ' in ' || to_char(month, 'YYYY-MM')
                    from (select fund_id, month, sum(drawn) as drawn, sum(overrun) as overrun
                          from commitment where fund_id is not null group by 1, 2) c
                    full join (select fund_id, month,
                                      sum(case when from_book = 'BUDGET' then amount when to_book = 'BUDGET' then -amount else 0 end) as drawn,
                                      sum(case when from_book = 'OVERRUN' then amount when to_book = 'OVERRUN' then -amount else 0 end) as overrun
                               from ledger_entry group by 1, 2) l using (fund_id, month)
                    where (coalesce(c.drawn, 0), coalesce(c.overrun, 0)) <> (coalesce(l.drawn, 0), coalesce(l.overrun, 0))"""),
            new Query(NEVER_OVER, "The installation's cap counts exactly what its funds do", """
                    select currency || ' in ' || to_char(month, 'YYYY-MM')
                    from (select currency, month, drawn, overrun from commitment where fund_id is not null
                          union all select currency, month, -drawn, -overrun from commitment where fund_id is null) parts
                    group by currency, month having (sum(drawn), sum(overrun)) <> (0, 0)"""),
            new Query(ONCE, "A task holds what the ledger says, and nothing once it is finished", """
                    select 'task ' || t.id from task t
                    left join reservation v on v.task_id = t.id
                    left join (select task_id, sum(case when to_book = 'RESERVED' then amount else -amount end) as held
                               from ledger_entry where 'RESERVED' in (from_book, to_book) group by 1) l on l.task_id = t.id
                    where v.held is distinct from coalesce(l.held, 0)
                       or (v.held > 0 and (t.state = 'UNUSED' or not exists (
                        select from task_item join round r using (wave_id, series_id)
                        where task_id = t.id and r.state not in ('RESOLVED', 'VOIDED', 'SKIPPED'))))"""),
            new Query(ONCE, "Each answered task earned its author one fee, and nothing else did", """
                    select 'task ' || t.id from task t
                    left join (select task_id as id, min(account_id) as account_id, max(account_id) as other
                               from response group by 1) s using (id)
                    left join (select task_id, sum(amount) filter (where kind = 'FEE') as fees,
                                      sum(amount) filter (where kind = 'BONUS') as bonuses,
                                      min(account_id) as first, max(account_id) as last
                               from earning group by 1) e on e.task_id = t.id
                    where (t.state = 'ANSWERED') <> (s.id is not null)
                       or coalesce(e.fees, 0) <> case when s.id is null or t.currency = 'XXX' then 0 else t.fee end
                       or coalesce(e.bonuses, 0) > case when s.id is null then 0 else t.bonus end
                       or s.account_id <> t.account_id or s.other <> t.account_id or e.first <> s.account_id or e.last <> s.account_id"""),
            // The limits keep exp() from failing, and one minor unit is allowed for rounding.
            new Query(ONCE, "Each counted response of a resolved round earned its bonus", """
                    select 'response ' || s.id from response s join task t on t.id = s.task_id
                    join asked_round o on o.round_id = s.round_id join round r on r.id = s.round_id
                    cross join lateral (select case when o.target = 'LOG_CHANGE'
                                then 100 * (exp(greatest(-500, least(500, r.outcome / 100))) - 1) else r.outcome end) asked (outcome)
                    where r.state = 'RESOLVED' and (s.excluded_for is null or s.set_aside = 'ARM') and t.bonus > 0 and not o.scores_distribution
                      and (select coalesce(sum(amount), 0) + 1 from earning where task_id = t.id and round_id = r.id and kind = 'BONUS')
                          < t.bonus / t.rounds * (1 - least(1, abs(s.typed - asked.outcome) / o.bonus_scale) ^ 2)"""),
            new Query(ONCE, "Each earning stands whole in the one book that its state names", """
                    select 'earning ' || e.id from earning e
                    left join (select earning_id, book, sum(amount) as amount
                               from (select earning_id, to_book as book, amount from ledger_entry
                                     union all select earning_id, from_book, -amount from ledger_entry) sides
                               where book in ('OWED', 'SENDING', 'PAID') group by 1, 2 having sum(amount) <> 0) l
                        on l.earning_id = e.id
                    group by e.id having count(l.book) <> (e.state <> 'WRITTEN_OFF')::int or not bool_and(l.book = e.state and l.amount = e.amount)"""),
            new Query(ONCE, "The totals of what the operator owes are those of the earnings", """
                    select lower(state) || ' in ' || currency
                    from (select currency, state, amount from earning where payer = 'OPERATOR'
                          union all select currency, state, -amount from debt) parts
                    group by currency, state having sum(amount) <> 0"""),
            new Query(ONCE, "The fees in the ledger are those of the payments, and what is still set aside", """
                    select 'fees in ' || currency from (
                        select l.currency, case when to_book = 'PROVIDER' then l.amount else -l.amount end as amount
                        from ledger_entry l join earning e on e.id = l.earning_id
                        where 'PROVIDER' in (from_book, to_book) and payer = 'OPERATOR'
                        union all select currency, -cut from earning where payer = 'OPERATOR'
                        union all select currency, -fee from payment where fee is not null) parts
                    group by currency having sum(amount) <> 0"""),
            new Query(ONCE, "A payment is the sum of its payee's earnings", """
                    select 'payment ' || p.id from payment p
                    left join payment_earning l on l.payment_id = p.id left join earning e on e.id = l.earning_id
                    group by p.id having coalesce(sum(e.amount), 0) <> p.amount
                      or not bool_and(e.account_id = p.account_id and e.currency = p.currency and e.payer = 'OPERATOR')"""),
            new Query(ONCE, "An earning that is not owed is in one live payment, and an owed one is in none", """
                    select 'earning ' || e.id from earning e
                    left join (select earning_id, case when state = 'PAID' then 'PAID' else 'SENDING' end as state
                               from payment_earning join payment on id = payment_id
                               where state not in ('PROPOSED', 'FAILED', 'RETURNED')) p on p.earning_id = e.id
                    where e.payer = 'OPERATOR' group by e.id
                    having count(p.state) <> (e.state in ('SENDING', 'PAID'))::int or bool_or(p.state <> e.state)"""),
            new Query("Independent answers", "Every response came before its round's close", """
                    select 'response ' || s.id from response s join task t on t.id = s.task_id
                    join wave w on w.id = t.wave_id join round r on r.id = s.round_id
                    where s.changed_at >= w.closes_at or s.changed_at > r.published_at + interval '1 minute'
                       or (r.state not in ('COLLECTING', 'VOIDED') and not t.closed)"""),
            // A minute is allowed for a response and a release that were stored at once, and for the nodes' clocks.
            new Query("Independent answers", "Every response came before its outcome was stored", """
                    select 'response ' || s.id from response s join round r on r.id = s.round_id
                    where s.changed_at > interval '1 minute' + (
                        select min(recorded_at) from observation where series_id = r.series_id and period_index = r.target_index)"""),
            new Query(PERMANENT, "A round's outcome is the last of its recorded versions", """
                    select 'round ' || r.id from round r
                    left join (select distinct on (round_id) * from outcome order by round_id, version desc) o on o.round_id = r.id
                    where r.outcome is distinct from o.value or r.outcome_version <> coalesce(o.version, 0)"""),
            new Query(PERMANENT, "A decided round keeps its inputs and its models", """
                    select 'round ' || r.id from round r where decided_at is not null
                      and (not exists (select from round_input where round_id = r.id)
                         or not exists (select from wave_data where (wave_id, series_id) = (r.wave_id, r.series_id))
                         or exists (select from jsonb_array_elements_text(prediction -> 'models') used
                                      where not exists (select from model where key = used)))"""),
            new Query(
                    "No look-ahead", "A round's origin was known when it opened, and its target period was not", """
                    select 'round ' || r.id from round r
                    where r.decided_at is not null
                      and (not exists (select from observation o where o.series_id = r.series_id
                                       and o.period_index = r.origin_index and o.known_at <= r.opened_at)
                           or exists (select from observation o where o.series_id = r.series_id
                                      and o.period_index = r.target_index and o.recorded_at < r.opened_at))"""));

    private StoredChecks() {}

    private record Query(String promise, String claim, String text) implements Check {
        @Override
        public List<String> breaches(Sql sql) {
            return sql.list("select * from (" + text + ") breach (what)", row -> row.getString("what"));
        }
    }
}
