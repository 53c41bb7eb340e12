package org.nstar.platform.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nstar.testing.World.dollars;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.db.Sql;
import org.nstar.platform.money.Pay;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.World;

@PlatformTest
class AuditTest {
    private static final Map<String, String> CORRUPTIONS = Map.ofEntries(
            Map.entry("update round set n = 2 where n = 3", "exactly n* tasks"),
            Map.entry("update task set cut_percent = 50", "reserved its fee"),
            Map.entry("update commitment set drawn = drawn - 1 where fund_id is not null", "what the ledger drew"),
            Map.entry("update commitment set drawn = drawn - 1 where fund_id is null", "cap counts exactly"),
            Map.entry("update commitment set overrun = overrun + 1", "shown as the ledger has them"),
            Map.entry("update earning set cut = 0", "what is still set aside"),
            Map.entry("update debt set amount = amount + 1", "what the operator owes"),
            Map.entry("update budget set amount = 500", "Every reservation fitted"),
            Map.entry("update reservation set held = held + 1", "holds what the ledger says"),
            Map.entry("delete from earning where kind = 'FEE'", "one fee"),
            Map.entry("delete from earning where kind = 'BONUS'", "its bonus"),
            Map.entry("update earning set account_id = account_id + 1", "one fee"),
            Map.entry("update earning set state = 'PAID'", "the one book"),
            Map.entry("""
                    insert into ledger_entry (at, from_book, to_book, currency, amount, fund_id, month, task_id, earning_id, memo)
                    select now(), 'OWED', 'PAID', currency, amount, fund_id, month, task_id, id, '' from earning""", "the one book"),
            Map.entry("update response set changed_at = now()", "before its round's close"),
            Map.entry(
                    "update observation set known_at = '2000-01-01', reported_at = '2000-01-01', recorded_at = '2000-01-01'",
                    "before its outcome"),
            Map.entry("update round set outcome = outcome + 1", "last of its recorded versions"),
            Map.entry("delete from round_input", "keeps its inputs"),
            Map.entry(
                    "update observation set known_at = now(), reported_at = now(), recorded_at = now()",
                    "origin was known"),
            Map.entry("update response set value = value + 0.1", "comes out the same"),
            Map.entry(
                    "update round set decision = jsonb_set(decision, '{hires,0,pool}', '\"0\"')", "comes out the same"),
            Map.entry(
                    "update round set decision = jsonb_set(decision, '{hires,0,weight}', '0.123')",
                    "comes out the same"),
            Map.entry(
                    "update round set forecast = jsonb_set(forecast, '{machineWeight}', '0.123')",
                    "comes out the same"),
            Map.entry("update round set forecast = jsonb_set(forecast, '{variance}', '99')", "comes out the same"),
            Map.entry("update round set forecast = forecast - 'notes'", "comes out the same"),
            Map.entry("update round set forecast = jsonb_set(forecast, '{mean}', '9')", "comes out the same"));

    @Inject
    World world;

    @Inject
    Sql sql;

    @BeforeEach
    void playSomeRounds() {
        world.question(plan -> {
                    plan.horizon = 1;
                    plan.pay = new Pay(dollars(2), dollars(1), BigDecimal.TEN);
                })
                .play(2);
    }

    @Test
    void eachCorruptionBreaksTheCheckThatGuardsIt() {
        assertThat(broken()).isEmpty();

        CORRUPTIONS.forEach((corruption, claim) -> {
            QuarkusTransaction.begin();
            try {
                sql.update("set local session_replication_role = replica");
                sql.update(corruption);
                assertThat(broken()).as(corruption).anyMatch(text -> text.contains(claim));
            } finally {
                QuarkusTransaction.rollback();
            }
        });
    }

    @Test
    void theDatabaseItselfRefusesToRewriteHistory() {
        List.of(
                        "update ledger_entry set amount = 1",
                        "delete from ledger_entry",
                        "update round set forecast = '{}' where published_at is not null",
                        "update round set prediction = '{}'",
                        "delete from outcome",
                        "update survey_version set terms = '{}'",
                        "delete from audit_entry")
                .forEach(statement ->
                        assertThatThrownBy(() -> sql.update(statement)).hasMessageContaining("is permanent"));
    }

    private List<String> broken() {
        return Audit.run(sql).stream()
                .filter(finding -> !finding.holds())
                .map(Audit.Finding::claim)
                .toList();
    }
}
