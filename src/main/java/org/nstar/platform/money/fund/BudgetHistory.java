package org.nstar.platform.money.fund;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Currency;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.nstar.engine.series.Frequency;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Row;
import org.nstar.platform.money.Money;

/** Works out a budget's room from its changes and what was drawn on it. Reserving and the audit both use it. */
public final class BudgetHistory {
    private final List<Change> changes = new ArrayList<>();
    private final NavigableMap<LocalDate, Use> uses = new TreeMap<>();

    /** Changes are added oldest first. */
    public void add(Change change) {
        changes.add(change);
    }

    public void add(LocalDate month, long drawn, long overrun) {
        uses.merge(month, new Use(drawn, overrun), Use::plus);
    }

    /** Empty where there is no cap. */
    public Optional<BudgetBalance> balanceAt(Instant now) {
        Optional<Budget> current = changes.isEmpty()
                ? Optional.empty()
                : changes.get(changes.size() - 1).budget();
        return current.map(budget -> {
            Period period = budget.periodAt(now);
            Use use = usedIn(period.firstDay(), period.plus(1).firstDay());
            Currency currency = budget.amount().currency();
            return new BudgetBalance(
                    budget,
                    period,
                    new Money(broughtInto(period.firstDay()), currency),
                    new Money(use.drawn(), currency),
                    new Money(use.overrun(), currency));
        });
    }

    private long broughtInto(LocalDate start) {
        long brought = 0;
        for (Span span : spansBefore(start)) {
            Use use = usedIn(span.start(), span.end());
            long balance = brought + span.amount() - use.drawn() - use.overrun();
            // Only an overrun leaves a debt. Lowering a budget under what it had promised does not.
            balance = Math.max(balance, Math.min(brought, 0) - use.overrun());
            brought = span.budget().carried() ? balance : Math.min(balance, 0);
        }
        return brought;
    }

    /** Earlier periods, oldest first, each under the budget that was in force at its end. */
    private Deque<Span> spansBefore(LocalDate start) {
        Deque<Span> spans = new ArrayDeque<>();
        LocalDate end = start;
        for (Optional<Budget> budget = inForceBefore(end); budget.isPresent(); budget = inForceBefore(end)) {
            Span span = new Span(
                    budget.get(),
                    Period.containing(budget.get().per(), end.minusDays(1)).firstDay(),
                    end);
            spans.addFirst(span);
            end = span.start();
        }
        return spans;
    }

    private Optional<Budget> inForceBefore(LocalDate day) {
        Instant instant = day.atStartOfDay(ZoneOffset.UTC).toInstant();
        return changes.stream()
                .filter(change -> change.at().isBefore(instant))
                .reduce((earlier, later) -> later)
                .flatMap(Change::budget);
    }

    private Use usedIn(LocalDate start, LocalDate end) {
        return uses.subMap(start, end).values().stream().reduce(new Use(0, 0), Use::plus);
    }

    /** A budget being set, or lifted. */
    public record Change(Instant at, Optional<Budget> budget) {
        /** From a row of the table {@code budget}. */
        public static Change read(Row row) {
            return new Change(
                    row.getInstant("set_at"),
                    row.findLong("amount")
                            .map(amount -> new Budget(
                                    row.getMoney("amount"),
                                    row.getEnum("per", Frequency.class),
                                    row.getBoolean("carried"))));
        }
    }

    private record Use(long drawn, long overrun) {
        Use plus(Use other) {
            return new Use(drawn + other.drawn, overrun + other.overrun);
        }
    }

    private record Span(Budget budget, LocalDate start, LocalDate end) {
        /** In proportion, where a change from years to months cut the period short. */
        long amount() {
            return budget.amount().minor()
                    * ChronoUnit.MONTHS.between(start, end)
                    * budget.per().periodsPerYear()
                    / 12;
        }
    }
}
