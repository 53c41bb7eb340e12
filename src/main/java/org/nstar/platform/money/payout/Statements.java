package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.money.ledger.Earning;

/** A person's own payments, and what each was for. Runs that await approval are not shown. */
@ApplicationScoped
public class Statements {
    private static final String OWN = Payment.SELECT + "where p.account_id = ? and p.state <> 'PROPOSED' ";

    private final Sql sql;
    private final Destinations destinations;

    Statements(Sql sql, Destinations destinations) {
        this.sql = sql;
        this.destinations = destinations;
    }

    /** A payment, where it went, and the earnings that it covers. */
    public record Statement(Payment payment, Optional<Destination> destination, List<Item> items) {}

    /** An earning, with the title of its question. */
    public record Item(Earning earning, String title) {}

    /** Newest first. */
    public Page<Payment> payments(long accountId, Page.Request page) {
        return Page.of(
                sql.list(
                        OWN + "and p.id < ? order by p.id desc limit ?",
                        Payment::read,
                        accountId,
                        page.below(),
                        page.fetch()),
                page,
                Payment::id);
    }

    public Statement of(long accountId, long paymentId) {
        Payment payment = sql.first(OWN + "and p.id = ?", Payment::read, accountId, paymentId)
                .orElseThrow(() -> Refusal.notFound("payment"));
        return new Statement(
                payment,
                sql.one("select destination from payment where id = ?", row -> row.findString("destination"), paymentId)
                        .map(destinations::unseal),
                sql.list("""
                        select e.*, s.title from payment_earning l
                        join earning e on e.id = l.earning_id join survey s on s.id = e.survey_id
                        where l.payment_id = ? order by e.id""", row -> new Item(Earning.read(row), row.getString("title")), paymentId));
    }

    /** Oldest first. */
    public List<Statement> all(long accountId) {
        return sql.ids(OWN + "order by p.id", accountId).stream()
                .map(id -> of(accountId, id))
                .toList();
    }
}
