package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.sql.DataSource;
import org.nstar.format.export.CsvWriter;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;

/** The CSV files of money: for a forecaster and for an accountant. Amounts are in major units. */
@ApplicationScoped
public class PayoutFiles {
    private static final int ENTRIES_AT_A_TIME = 5000;

    private final DataSource database;
    private final Statements statements;

    PayoutFiles(DataSource database, Statements statements) {
        this.database = database;
        this.statements = statements;
    }

    /** Every earning that a person has been paid, once, so that the amounts add up to what they received. */
    public byte[] statement(long accountId) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of("paid_at", "reference", "method", "question", "kind", "earned_at", "amount", "currency"));
        for (Statements.Statement statement : statements.all(accountId)) {
            Payment payment = statement.payment();
            if (payment.state() == Payment.State.PAID) {
                statement
                        .items()
                        .forEach(item -> rows.add(List.of(
                                payment.changedAt(),
                                payment.reference(),
                                word(payment.method().name()),
                                item.title(),
                                word(item.earning().kind().name()),
                                item.earning().earnedAt(),
                                item.earning().amount().major(),
                                item.earning().amount().currency())));
            }
        }
        return CsvWriter.bytes(rows);
    }

    /** Streams the entries from one instant up to but not including another, as they stood at one moment. */
    public void ledger(Instant from, Instant until, OutputStream out) throws IOException {
        record Entry(long id, List<?> cells) {}
        CsvWriter csv = new CsvWriter(out);
        csv.row(
                "entry",
                "at",
                "from_book",
                "to_book",
                "amount",
                "currency",
                "question",
                "budget_month",
                "round",
                "task",
                "earning",
                "account",
                "memo");
        try (Connection connection = database.getConnection()) {
            Sql snapshot = Sql.snapshot(connection);
            long last = 0;
            List<Entry> entries;
            do {
                entries = snapshot.list(
                        """
                        select l.*, s.key, coalesce(e.round_id, v.wave_id) as round_id, e.account_id, to_char(l.month, 'YYYY-MM') as budget_month
                        from ledger_entry l join reservation v on v.task_id = l.task_id
                        join survey s on s.id = v.survey_id left join earning e on e.id = l.earning_id
                        where l.currency <> 'XXX' and l.id > :last and l.at >= :from and l.at < :until order by l.id limit :limit""",
                        row -> new Entry(row.getLong("id"), cells(row)),
                        Params.of("last", last)
                                .and("from", from)
                                .and("until", until)
                                .and("limit", ENTRIES_AT_A_TIME));
                for (Entry entry : entries) {
                    csv.row(entry.cells().toArray());
                    last = entry.id();
                }
            } while (entries.size() == ENTRIES_AT_A_TIME);
            connection.rollback();
        } catch (SQLException e) {
            throw new Sql.Failure(e);
        }
        csv.flush();
    }

    private static List<?> cells(Row row) {
        return List.of(
                row.getLong("id"),
                row.getInstant("at"),
                word(row.getString("from_book")),
                word(row.getString("to_book")),
                row.getMoney("amount").major(),
                row.getString("currency"),
                row.getString("key"),
                row.getString("budget_month"),
                row.getLong("round_id"),
                row.getLong("task_id"),
                row.findLong("earning_id"),
                row.findLong("account_id"),
                row.getString("memo"));
    }

    private static String word(String constant) {
        return constant.toLowerCase(Locale.ROOT);
    }
}
