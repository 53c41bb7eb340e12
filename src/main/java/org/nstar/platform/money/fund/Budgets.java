package org.nstar.platform.money.fund;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Each fund's budget, and the installation's cap in each currency. A change never touches what was reserved. */
@ApplicationScoped
public class Budgets {
    private final Sql sql;
    private final AuditTrail trail;
    private final Notices notices;
    private final ProductClock clock;
    private final Funds funds;

    Budgets(Sql sql, AuditTrail trail, Notices notices, ProductClock clock, Funds funds) {
        this.sql = sql;
        this.trail = trail;
        this.notices = notices;
        this.clock = clock;
        this.funds = funds;
    }

    /** Refuses what {@link #set} would. */
    public static void check(Fund fund, Budget budget) {
        if (!budget.amount().currency().equals(fund.currency())) {
            throw Refusal.invalid("currency", "This question's budget is in " + fund.currency() + ".");
        }
        check(budget);
    }

    private static void check(Budget budget) {
        if (budget.per() == Frequency.WEEKLY) {
            throw Refusal.invalid("budgetPer", "A budget is for a month, a quarter or a year.");
        }
        if (budget.amount().minor() < 0) {
            throw Refusal.invalid("budget", "A budget cannot be negative.");
        }
    }

    /** {@code subject} names what the fund pays for, in the audit trail. */
    @Transactional
    public void set(Actor actor, Fund fund, String subject, Budget budget) {
        check(fund, budget);
        funds.lock(fund);
        if (!history(fund).balanceAt(clock.now()).map(BudgetBalance::budget).equals(Optional.of(budget))) {
            funds.markChanged(fund);
            funds.lockDrawing(fund);
            insert(fund.id(), budget.amount().minor(), budget);
            trail.record(actor, "budget.set", subject, budget.toString());
        }
    }

    @Transactional
    public void setForInstallation(Actor actor, Budget budget) {
        if (budget.amount().currency().equals(Money.ANSWERS)) {
            throw Refusal.invalid("budget", "Only money can be capped.");
        }
        funds.lockCap(budget.amount().currency());
        insert(null, budget.amount().minor(), budget);
        trail.record(actor, "budget.set", "installation", budget.toString());
    }

    @Transactional
    public void liftForInstallation(Actor actor, Currency currency) {
        funds.lockCap(currency);
        installationBalance(currency, clock.now()).ifPresent(balance -> {
            insert(null, null, balance.budget());
            trail.record(actor, "budget.lifted", "installation", currency.getCurrencyCode());
        });
    }

    public BudgetBalance balance(Fund fund, Instant at) {
        return history(fund).balanceAt(at).orElseThrow(() -> Refusal.notFound("budget"));
    }

    /** Empty where the installation has no cap in that currency. */
    public Optional<BudgetBalance> installationBalance(Currency currency, Instant at) {
        return installationHistory(currency).balanceAt(at);
    }

    /** What a round that opened at that instant may still reserve, under both caps. */
    public Money available(Fund fund, Instant opened) {
        // If a period has ended since then, what it left may have been carried forward and spent.
        return Stream.of(history(fund), installationHistory(fund.currency()))
                .flatMap(history -> Stream.of(history.balanceAt(opened), history.balanceAt(clock.now())))
                .flatMap(Optional::stream)
                .map(BudgetBalance::left)
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> Refusal.notFound("budget"));
    }

    /**
     * Tells the operators, once in a period, of a budget that is nearly spent with waves still to come.
     *
     * @param title of what the fund pays for, whose page is at {@code path}
     */
    public void warnIfLow(Fund fund, String title, String path, Instant at, int wavesToCome) {
        if (wavesToCome > 0) {
            warn(fund.id(), balance(fund, at), "The budget of \"" + title + "\"", path);
        }
        installationBalance(fund.currency(), at)
                .ifPresent(balance -> warn(null, balance, "The installation's budget", "/operator/money"));
    }

    private void warn(@Nullable Long fundId, BudgetBalance balance, String name, String path) {
        if (balance.isLow()
                && sql.update(
                                "insert into budget_warning values (?, ?, ?) on conflict do nothing",
                                fundId,
                                balance.left().currency(),
                                balance.period())
                        > 0) {
            notices.toOperators(new Notice(
                    "A budget is running low",
                    name + " has " + balance.left() + " left for "
                            + balance.period().inWords() + ". Once it is spent, rounds go on with the machine alone.",
                    path,
                    true));
        }
    }

    private void insert(@Nullable Long fundId, @Nullable Long amount, Budget budget) {
        check(budget);
        sql.update(
                """
                insert into budget (fund_id, currency, amount, per, carried, set_at, after_entry)
                values (:fundId, :currency, :amount, :per, :carried, :now, (select coalesce(max(id), 0) from ledger_entry))""",
                Params.of("fundId", fundId)
                        .and("currency", budget.amount().currency())
                        .and("amount", amount)
                        .and("per", budget.per())
                        .and("carried", budget.carried())
                        .and("now", clock.now()));
    }

    private BudgetHistory installationHistory(Currency currency) {
        return history("fund_id is null and currency = ?", currency);
    }

    private BudgetHistory history(Fund fund) {
        return history("fund_id = ?", fund.id());
    }

    private BudgetHistory history(String whose, Object owner) {
        record Month(LocalDate month, long drawn, long overrun) {}
        BudgetHistory history = new BudgetHistory();
        List<BudgetHistory.Change> changes =
                sql.list("select * from budget where " + whose + " order by id", BudgetHistory.Change::read, owner);
        changes.forEach(history::add);
        if (!changes.isEmpty()) {
            sql.list(
                            "select month, sum(drawn) as drawn, sum(overrun) as overrun from commitment where " + whose
                                    + " group by month",
                            row -> new Month(
                                    LocalDate.parse(row.getString("month")),
                                    row.getLong("drawn"),
                                    row.getLong("overrun")),
                            owner)
                    .forEach(month -> history.add(month.month(), month.drawn(), month.overrun()));
        }
        return history;
    }
}
