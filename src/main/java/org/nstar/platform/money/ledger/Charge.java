package org.nstar.platform.money.ledger;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.nstar.platform.db.Row;

/** What a cost is for, and the month of the budget that bears it. */
record Charge(long taskId, long fundId, LocalDate month) {
    static Charge read(Row row) {
        return new Charge(row.getLong("task_id"), row.getLong("fund_id"), LocalDate.parse(row.getString("month")));
    }

    static LocalDate monthOf(Instant instant) {
        return LocalDate.ofInstant(instant, ZoneOffset.UTC).withDayOfMonth(1);
    }
}
