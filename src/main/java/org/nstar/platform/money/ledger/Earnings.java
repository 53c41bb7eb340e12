package org.nstar.platform.money.ledger;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.Pay;
import org.nstar.platform.time.ProductClock;

/** Turns reserved money into what people are owed, and follows it until it is paid. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Earnings {
    private final Sql sql;
    private final Ledger ledger;
    private final ProductClock clock;

    Earnings(Sql sql, Ledger ledger, ProductClock clock) {
        this.sql = sql;
        this.ledger = ledger;
        this.clock = clock;
    }

    /** The database refuses a second fee for a task. */
    public void oweFee(Payee payee, long waveId) {
        owe(payee, Earning.Kind.FEE, waveId, 0, payee.pay().fee());
    }

    /** Brings the task's bonuses for a round up to {@code total}, and never takes one back. Its wave must be locked. */
    public void oweBonus(Payee payee, long roundId, int outcomeVersion, Money total) {
        long earlier = sql.queryLong(
                "select sum(amount) from earning where task_id = ? and round_id = ? and kind = 'BONUS'",
                payee.taskId(),
                roundId);
        owe(payee, Earning.Kind.BONUS, roundId, outcomeVersion, total.minus(new Money(earlier, total.currency())));
    }

    /** Moves all of the earnings or, if one is no longer in the state {@code from}, refuses. */
    public void move(List<Long> earningIds, Earning.State from, Earning.State to, String memo) {
        if (!from.next().contains(to)) {
            throw new IllegalArgumentException("An earning cannot go from " + from + " to " + to);
        }
        List<Ledger.Entry> entries = sql.list(
                """
                update earning set state = ?
                where id in (select id from earning where id = any(?) and state = ? order by id for no key update)
                returning *""",
                row -> new Ledger.Entry(
                        from.book(), to.book(), row.getMoney("amount"), Charge.read(row), row.getLong("id"), memo),
                to,
                array(earningIds),
                from);
        if (entries.size() != earningIds.size()) {
            throw Refusal.conflict("Some of these earnings are no longer "
                    + from.name().toLowerCase(Locale.ROOT) + ". Reload the page to see how they stand.");
        }
        ledger.post(entries);
    }

    /**
     * Books what a provider really charged for paying these earnings, against what was set aside for its cut. The rest
     * goes back to the budget, and an excess is an overrun. Call it once for each charge.
     */
    public void chargeProviderFee(List<Long> earningIds, Money fee, String memo) {
        record Cut(long earningId, Charge charge, Money amount) {}

        List<Cut> cuts = sql.list(
                "select * from earning where id = any(?) order by id for no key update",
                row -> new Cut(row.getLong("id"), Charge.read(row), row.getMoney("cut")),
                array(earningIds));
        List<Ledger.Entry> entries = new ArrayList<>();
        Money uncovered = fee;
        for (Cut cut : cuts) {
            Money used = least(cut.amount(), uncovered);
            uncovered = uncovered.minus(used);
            entries.add(new Ledger.Entry(
                    Book.PROVIDER, Book.BUDGET, cut.amount().minus(used), cut.charge(), cut.earningId(), memo));
        }
        Cut last = cuts.get(cuts.size() - 1);
        entries.add(new Ledger.Entry(Book.OVERRUN, Book.PROVIDER, uncovered, last.charge(), last.earningId(), memo));
        sql.update("update earning set cut = 0 where id = any(?) and cut > 0", array(earningIds));
        ledger.post(entries);
    }

    /** Corrects a charge by further entries. A higher one is an overrun. */
    public void correctProviderFee(List<Long> earningIds, Money booked, Money right, String memo) {
        if (right.compareTo(booked) < 0) {
            ledger.giveBack(array(earningIds), Book.PROVIDER, booked.minus(right), memo);
        } else {
            chargeProviderFee(earningIds, right.minus(booked), memo);
        }
    }

    /** Books, as an overrun of the task's fund, money that a provider has paid out though nobody had earned it. */
    public void chargeUnearned(long taskId, Money cost, String memo) {
        Charge charge = sql.one("select * from reservation where task_id = ?", Charge::read, taskId);
        ledger.post(List.of(new Ledger.Entry(Book.OVERRUN, Book.PROVIDER, cost, charge, null, memo)));
    }

    /** Gives what the operator owes an account back to the budgets, with what was set aside for its fees. Returns what was owed. */
    public Money writeOff(long accountId, Currency currency) {
        List<Earning> owed = sql.list("""
                update earning set state = 'WRITTEN_OFF'
                where account_id = ? and currency = ? and state = 'OWED' and payer = 'OPERATOR' returning *""", Earning::read, accountId, currency);
        Money total = owed.stream().map(Earning::amount).reduce(Money.zero(currency), Money::plus);
        if (total.isPositive()) {
            List<Long> ids = owed.stream().map(Earning::id).toList();
            ledger.giveBack(array(ids), Book.OWED, total, "written off");
            chargeProviderFee(ids, Money.zero(currency), "written off");
        }
        return total;
    }

    /** Makes what was written off owed again, as an overrun, since the budgets may have spent it since. Returns how much. */
    public Money reinstate(long accountId, Currency currency) {
        List<Ledger.Entry> entries = sql.list(
                "update earning set state = 'OWED' where account_id = :accountId and currency = :currency and state = 'WRITTEN_OFF' returning *",
                row -> new Ledger.Entry(
                        Book.OVERRUN,
                        Book.OWED,
                        row.getMoney("amount"),
                        Charge.read(row),
                        row.getLong("id"),
                        "write-off undone"),
                Params.of("accountId", accountId).and("currency", currency));
        ledger.post(entries);
        return entries.stream().map(Ledger.Entry::amount).reduce(Money.zero(currency), Money::plus);
    }

    /** Draws on the task's reservation; what that no longer covers is an overrun. */
    private void owe(Payee payee, Earning.Kind kind, long roundId, int version, Money amount) {
        record Drawn(long earningId, Charge charge, Money held) {}
        if (!amount.isPositive()) {
            return;
        }
        Money cut = payee.pay().cutOn(amount);
        Drawn drawn = sql.one(
                """
                with before as (select * from reservation where task_id = :taskId for no key update),
                     drawn as (update reservation r set held = greatest(b.held - :cost, 0) from before b where r.task_id = b.task_id),
                     earned as (
                         insert into earning (account_id, task_id, round_id, survey_id, fund_id, month, kind, version, currency,
                                              amount, cut, payer, state, earned_at)
                         select :accountId, task_id, :roundId, survey_id, fund_id, month, :kind, :version, currency,
                                :amount, least(:cut, greatest(held - :amount, 0)), :payer, 'OWED', :now
                         from before returning id)
                select * from before, earned""",
                row -> new Drawn(row.getLong("id"), Charge.read(row), row.getMoney("held")),
                Params.of("taskId", payee.taskId())
                        .and("cost", amount.plus(cut))
                        .and("accountId", payee.accountId())
                        .and("kind", kind)
                        .and("roundId", roundId)
                        .and("version", version)
                        .and("amount", amount)
                        .and("cut", cut)
                        .and("payer", payee.payer())
                        .and("now", clock.now()));
        Money covered = least(amount, drawn.held());
        String memo = kind.name().toLowerCase(Locale.ROOT);
        ledger.post(List.of(
                new Ledger.Entry(Book.RESERVED, Book.OWED, covered, drawn.charge(), drawn.earningId(), memo),
                new Ledger.Entry(
                        Book.OVERRUN, Book.OWED, amount.minus(covered), drawn.charge(), drawn.earningId(), memo),
                new Ledger.Entry(
                        Book.RESERVED,
                        Book.PROVIDER,
                        least(cut, drawn.held().minus(covered)),
                        drawn.charge(),
                        drawn.earningId(),
                        "provider's cut")));
    }

    private static Money least(Money one, Money other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    private static long[] array(List<Long> ids) {
        return ids.stream().mapToLong(Long::longValue).toArray();
    }

    /** Who did a task, on what pay, and who hands the money over. */
    public record Payee(long taskId, long accountId, Pay pay, Earning.Payer payer) {}
}
