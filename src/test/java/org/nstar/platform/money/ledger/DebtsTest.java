package org.nstar.platform.money.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nstar.testing.World.dollars;

import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.payout.Method;
import org.nstar.testing.AtOnce;
import org.nstar.testing.Payday;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class DebtsTest {
    @Inject
    World world;

    @Inject
    Payday payday;

    @Inject
    Debts debts;

    @Inject
    Sql sql;

    @Test
    void theTotalsFollowEachEarningAndFoldIntoARowForEachState() throws Exception {
        World.Game game = world.question();
        payday.choosePayPal(game);
        game.answer(0, 2);
        payday.approved(Method.PAYPAL);

        AtOnce.run(2, i -> {
            game.answer(1 + i, 2);
            debts.fold();
        });
        debts.fold();

        assertThat(debts.totals()).containsExactly(new Debts.Total(dollars(4), 2));
        assertThat(sql.queryLong("select count(*) from debt")).isEqualTo(2);
        world.assertAuditHolds();
    }

    @Test
    void aCountThatWasCutShortSaysSo() {
        assertThat(new Debts.Total(dollars(200), 100).people()).isEqualTo("100 people");
        assertThat(new Debts.Total(dollars(900), 101).people()).isEqualTo("more than 100 people");
    }
}
