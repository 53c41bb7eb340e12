package org.nstar.platform.money.fund;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Currency;
import java.util.Optional;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;

/** Makes funds, and holds the locks on them. All are held until the transaction ends. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class Funds {
    private final FundRepository repository;
    private final Sql sql;
    private volatile boolean lastInvolvedMoney;

    Funds(FundRepository repository, Sql sql) {
        this.repository = repository;
        this.sql = sql;
    }

    public Fund create(Currency currency) {
        FundEntity fund = new FundEntity();
        fund.currency = currency;
        repository.persist(fund);
        return new Fund(fund.id, currency);
    }

    /** False only where all that is asked is asked of unpaid people. */
    @Transactional(Transactional.TxType.SUPPORTS)
    public boolean mayInvolveMoney() {
        boolean may = sql.exists(
                "select where exists (select from fund where currency <> 'XXX') or not exists (select from fund)");
        lastInvolvedMoney = may;
        return may;
    }

    /** What {@link #mayInvolveMoney} last found on this node, for where the database cannot be asked. */
    @Transactional(Transactional.TxType.SUPPORTS)
    public boolean lastInvolvedMoney() {
        return lastInvolvedMoney;
    }

    /** Makes decisions and edits on one fund take turns. It is the first lock to be taken. */
    public void lock(Fund fund) {
        sql.exists("select from fund where id = ? for no key update", fund.id());
    }

    /**
     * Held by whatever lowers a fund's balance, from its check to its commit, and so the last lock to be taken. Funds
     * wait for each other only where the installation has a cap in their currency.
     */
    public void lockDrawing(Fund fund) {
        String currency = fund.currency().getCurrencyCode();
        // Shared, so that no cap is set or lifted between this look at it and the commit.
        sql.exists("select pg_advisory_xact_lock_shared(hashtext('nstar.cap'), hashtext(?))", currency);
        sql.exists("""
                select pg_advisory_xact_lock(hashtext('nstar.drawing'), hashtext(coalesce(
                    (select case when amount is not null then currency end from budget
                     where fund_id is null and currency = :currency order by id desc limit 1),
                    :fundId::text)))""", Params.of("currency", currency).and("fundId", fund.id()));
    }

    /** Waits for all that draws on any fund in this currency. */
    void lockCap(Currency currency) {
        sql.exists("select pg_advisory_xact_lock(hashtext('nstar.cap'), hashtext(?))", currency);
    }

    /** The caller holds the fund's {@link #lock}. */
    void markChanged(Fund fund) {
        repository.update("rowVersion = rowVersion + 1 where id = ?1", fund.id());
    }

    /** That of most funds of money, or of the oldest among equals. */
    @Transactional
    public Optional<Currency> usualCurrency() {
        return sql.first(
                "select currency from fund where currency <> 'XXX' group by 1 order by count(*) desc, min(id) limit 1",
                row -> Currency.getInstance(row.getString("currency")));
    }
}
