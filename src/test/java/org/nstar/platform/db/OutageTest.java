package org.nstar.platform.db;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.nstar.testing.PlatformTest;

@PlatformTest
class OutageTest {
    @Inject
    Sql sql;

    @Test
    void aLostConnectionIsAnOutage() {
        assertThatThrownBy(() -> QuarkusTransaction.requiringNew()
                        .run(() -> sql.exists("select pg_terminate_backend(pg_backend_pid())")))
                .matches(Outage::caused);
    }

    @Test
    void aRefusedStatementIsNot() {
        assertThatThrownBy(() -> sql.queryLong("select 1 / 0"))
                .isInstanceOf(Sql.Failure.class)
                .matches(failure -> !Outage.caused(failure));
    }
}
