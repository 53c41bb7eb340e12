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
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Each question's budget, and the installation's cap in each currency. A change never touches what was reserved. */
@ApplicationScoped
public class Budgets {
    private final Sql sql;
    private final AuditTrail trail;
    private final Notices notices;
    private final ProductClock clock;

    Budgets(Sql sql, AuditTrail trail, Notices notices, ProductClock clock) {
        this.sql = sql;
        this.trail = trail;
        this.notices = notices;
        this.clock = clock;
    }

    /**
     * Held until the transaction ends by whatever can reduce a budget's room, and taken before any round or task. One
     * lock serves all budgets, since every reservation also counts against the installation's.
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public void lock() {
        sql.exists("select pg_advisory_xact_lock(hashtext('nstar.budgets'))");
    }

    /** Refuses what {@link #set} would. */
    public static void check(Question question, Budget budget) {
        if (!budget.amount().currency().equals(question.currency())) {
            throw Refusal.invalid("currency", "This question's budget is in " + question.currency() + ".");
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

    @Transactional
    public void set(Actor actor, Question question, Budget budget) {
        check(question, budget);
        lock();
        if (!history(question.id())
                .roomAt(clock.now())
                .map(BudgetBalance::budget)
                .equals(Optional.of(budget))) {
            insert(question.id(), budget.amount().minor(), budget);
            trail.record(actor, "budget.set", "question:" + question.key(), budget.toString());
        }
    }

    @Transactional
    public void setForInstallation(Actor actor, Budget budget) {
        lock();
        insert(null, budget.amount().minor(), budget);
        trail.record(actor, "budget.set", "installation", budget.toString());
    }

    @Transactional
    public void liftForInstallation(Actor actor, Currency currency) {
        lock();
        installationRoom(currency, clock.now()).ifPresent(room -> {
            insert(null, null, room.budget());
            trail.record(actor, "budget.lifted", "installation", currency.getCurrencyCode());
        });
    }

    public BudgetBalance room(long questionId, Instant at) {
        return history(questionId).roomAt(at).orElseThrow(() -> Refusal.notFound("budget"));
    }

    /** Empty where the installation has no cap in that currency. */
    public Optional<BudgetBalance> installationRoom(Currency currency, Instant at) {
        return installationHistory(currency).roomAt(at);
    }

    /** What a round that opened at that instant may still reserve, under both caps. */
    public Money available(Question question, Instant opened) {
        // If a period has ended since then, what it left may have been carried forward and spent.
        return Stream.of(history(question.id()), installationHistory(question.currency()))
                .flatMap(history -> Stream.of(history.roomAt(opened), history.roomAt(clock.now())))
                .flatMap(Optional::stream)
                .map(BudgetBalance::left)
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> Refusal.notFound("budget"));
    }

    /** Tells the operators, once in a period, of a budget that is nearly spent with rounds still to come. */
    public void warnIfLow(Question question, Instant at, int roundsToCome) {
        if (roundsToCome > 0) {
            warn(
                    question.id(),
                    room(question.id(), at),
                    "The budget of \"" + question.title() + "\"",
                    "/operator/questions/" + question.key());
        }
        installationRoom(question.currency(), at)
                .ifPresent(room -> warn(null, room, "The installation's budget", "/operator/money"));
    }

    private void warn(@Nullable Long questionId, BudgetBalance room, String name, String path) {
        if (room.isLow()
                && sql.update(
                                "insert into budget_warning values (?, ?, ?) on conflict do nothing",
                                questionId,
                                room.left().currency(),
                                room.period())
                        > 0) {
            notices.toOperators(new Notice(
                    "A budget is running low",
                    name + " has " + room.left() + " left for " + room.period().inWords()
                            + ". Once it is spent, rounds go on with the machine alone.",
                    path,
                    true));
        }
    }

    private void insert(@Nullable Long questionId, @Nullable Long amount, Budget budget) {
        check(budget);
        sql.update(
                """
                insert into budget (question_id, currency, amount, per, carried, set_at, after_entry)
                values (:questionId, :currency, :amount, :per, :carried, :now, (select coalesce(max(id), 0) from ledger_entry))""",
                Params.of("questionId", questionId)
                        .and("currency", budget.amount().currency())
                        .and("amount", amount)
                        .and("per", budget.per())
                        .and("carried", budget.carried())
                        .and("now", clock.now()));
    }

    private BudgetHistory installationHistory(Currency currency) {
        return history("question_id is null and currency = ?", "installation_commitment where currency = ?", currency);
    }

    private BudgetHistory history(long questionId) {
        return history("question_id = ?", "commitment where question_id = ?", questionId);
    }

    private BudgetHistory history(String whichBudget, String whichCosts, Object owner) {
        record Month(LocalDate month, long drawn, long overrun) {}
        BudgetHistory history = new BudgetHistory();
        List<BudgetHistory.Change> changes = sql.list(
                "select * from budget where " + whichBudget + " order by id", BudgetHistory.Change::read, owner);
        changes.forEach(history::add);
        if (!changes.isEmpty()) {
            sql.list(
                            "select month, sum(drawn) as drawn, sum(overrun) as overrun from " + whichCosts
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
