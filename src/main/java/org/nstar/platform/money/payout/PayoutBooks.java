package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.Money;

/** Reads what is owed and what was paid, for operators. */
@ApplicationScoped
public class PayoutBooks {
    private static final String NAME = "coalesce(nullif(a.name, ''), 'Account ' || a.id)";

    private final Sql sql;
    private final Destinations destinations;

    PayoutBooks(Sql sql, Destinations destinations) {
        this.sql = sql;
        this.destinations = destinations;
    }

    /** What one person is owed, and how they have asked to be paid. */
    public record Debt(
            long accountId,
            String name,
            Money amount,
            Instant since,
            Optional<Method> method,
            boolean suspended,
            boolean erased) {}

    /** What was given up of one erased account's earnings. */
    public record WriteOff(long accountId, Money amount) {}

    /**
     * A payment with its payee.
     *
     * @param newDestination unless an earlier payment has reached those details
     * @param sharedDestination whether someone else is paid to the same account
     */
    public record Line(
            Payment payment,
            String name,
            Optional<Destination> destination,
            boolean newDestination,
            boolean sharedDestination,
            boolean suspended) {
        public boolean hasIban() {
            return destination.map(to -> Destination.isIban(to.account())).orElse(false);
        }
    }

    /** By account. The search looks in names and addresses; an empty one finds all. */
    public Page<Debt> owed(Currency currency, String search, Page.Request page) {
        return Page.of(
                sql.list(
                        "select a.id, " + NAME + " as name, " + """
                        a.suspended_at is not null as suspended, a.erased_at is not null as erased, d.method,
                               e.currency, sum(e.amount) as amount, min(e.earned_at) as since
                        from earning e join account a on a.id = e.account_id left join payout_details d using (account_id)
                        where e.state = 'OWED' and e.payer = 'OPERATOR' and e.currency = :currency and a.id > :above
                          and concat_ws(' ', a.name, a.email) ilike :search
                        group by a.id, d.method, e.currency order by a.id limit :limit""",
                        row -> new Debt(
                                row.getLong("id"),
                                row.getString("name"),
                                row.getMoney("amount"),
                                row.getInstant("since"),
                                row.findString("method").map(Method::valueOf),
                                row.getBoolean("suspended"),
                                row.getBoolean("erased")),
                        Params.of("currency", currency)
                                .and("above", page.above())
                                .and("search", Sql.containing(search))
                                .and("limit", page.fetch())),
                page,
                Debt::accountId);
    }

    public List<WriteOff> writtenOff() {
        return sql.list("""
                select account_id, currency, sum(amount) as amount from earning where state = 'WRITTEN_OFF'
                group by account_id, currency order by account_id, currency""", row -> new WriteOff(row.getLong("account_id"), row.getMoney("amount")));
    }

    /** Newest first. */
    public Page<PayoutRun> runs(Page.Request page) {
        return Page.of(
                sql.list(
                        PayoutRun.SELECT + "where r.id < ? order by r.id desc limit ?",
                        PayoutRun::read,
                        page.below(),
                        page.fetch()),
                page,
                PayoutRun::id);
    }

    public PayoutRun run(long id) {
        return sql.first(PayoutRun.SELECT + "where r.id = ?", PayoutRun::read, id)
                .orElseThrow(() -> Refusal.notFound("payout run"));
    }

    public List<Line> lines(long runId) {
        record Stored(Payment payment, String name, Optional<String> sealed, boolean isNew, boolean suspended) {}
        List<Stored> stored = sql.list(
                "select p.*, r.method, " + NAME + " as name, " + """
                        a.suspended_at is not null as suspended,
                        not exists (select from payment earlier where earlier.account_id = p.account_id
                                    and earlier.destination = p.destination and earlier.state = 'PAID') as is_new
                        from payment p join payout_run r on r.id = p.run_id join account a on a.id = p.account_id
                        where run_id = ? order by p.id""",
                row -> new Stored(
                        Payment.read(row),
                        row.getString("name"),
                        row.findString("destination"),
                        row.getBoolean("is_new"),
                        row.getBoolean("suspended")),
                runId);
        Map<Long, Destination> byAccount = new HashMap<>();
        stored.forEach(line ->
                line.sealed().ifPresent(text -> byAccount.put(line.payment().accountId(), destinations.unseal(text))));
        Set<Long> sharing = destinations.sharing(byAccount);
        return stored.stream()
                .map(line -> new Line(
                        line.payment(),
                        line.name(),
                        Optional.ofNullable(byAccount.get(line.payment().accountId())),
                        line.isNew(),
                        sharing.contains(line.payment().accountId()),
                        line.suspended()))
                .toList();
    }
}
