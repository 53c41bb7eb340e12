package org.nstar.platform.money.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.nstar.engine.series.Frequency;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.fund.Budget;
import org.nstar.platform.money.fund.BudgetHistory;

class BudgetHistoryTest {
    private final BudgetHistory history = new BudgetHistory();

    @Test
    void whatIsUnspentIsCarriedOnlyIfAllowed() {
        set("2024-01-10", 100, Frequency.MONTHLY, true);
        use("2024-01-01", 30, 0);
        assertThat(left("2024-03-05")).isEqualTo(270);

        set("2024-03-06", 100, Frequency.MONTHLY, false);
        assertThat(left("2024-04-05")).isEqualTo(100);
    }

    @Test
    void anOverrunReducesLaterRoomUntilItIsMadeUp() {
        set("2024-01-10", 100, Frequency.MONTHLY, false);
        use("2024-01-01", 100, 130);

        assertThat(left("2024-02-05")).isZero();
        assertThat(left("2024-03-05")).isEqualTo(70);
        assertThat(left("2024-04-05")).isEqualTo(100);
    }

    @Test
    void aLoweredBudgetLeavesNoDebt() {
        set("2024-01-10", 100, Frequency.MONTHLY, true);
        use("2024-01-01", 90, 0);
        set("2024-01-20", 10, Frequency.MONTHLY, true);

        assertThat(left("2024-02-05")).isEqualTo(10);
    }

    @Test
    void aChangeOfPeriodCountsEachCostOnce() {
        set("2024-01-10", 1200, Frequency.ANNUAL, true);
        use("2024-02-01", 250, 0);
        set("2024-04-10", 50, Frequency.MONTHLY, true);
        assertThat(left("2024-04-11")).isEqualTo(300 - 250 + 50);

        set("2024-06-10", 1000, Frequency.ANNUAL, true);
        assertThat(left("2024-06-11")).isEqualTo(750);
    }

    private void set(String day, long amount, Frequency per, boolean carried) {
        history.add(
                new BudgetHistory.Change(noon(day), Optional.of(new Budget(Money.of(amount, "USD"), per, carried))));
    }

    private void use(String month, long drawn, long overrun) {
        history.add(LocalDate.parse(month), drawn, overrun);
    }

    private long left(String day) {
        return history.balanceAt(noon(day)).orElseThrow().left().minor();
    }

    private static Instant noon(String day) {
        return Instant.parse(day + "T12:00:00Z");
    }
}
