package org.nstar.platform.web.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;

import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Notice;
import org.nstar.platform.account.Notices;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class PrivacyTest {
    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    Notices notices;

    @Inject
    Sql sql;

    private Person ada;

    @BeforeEach
    void makeAda() {
        ada = people.withPassword("ada@example.org", Role.FORECASTER);
        pools.add(
                Actor.SYSTEM,
                pools.create(Actor.SYSTEM, "Experts", Pool.Kind.MEMBERS, Pool.Joining.OPEN)
                        .id(),
                ada.id());
        people.token(ada, TokenScope.FORECASTER_READ);
    }

    @Test
    void theDownloadHoldsAPersonsDataAndNoSecret() {
        people.as(ada)
                .get("/account/data/download")
                .then()
                .body("account.profile.email", equalTo("ada@example.org"))
                .body("account.consents[0].version", equalTo(1))
                .body("account.pools[0].pool.name", equalTo("Experts"))
                .body(not(containsString("$2a$")), not(containsString("invitation")));
    }

    @Test
    void erasureLeavesTheNameAndAddressInNoTable() {
        people.as(ada)
                .formParams("email", "ada@example.net", "password", People.PASSWORD)
                .post("/account/security/address");
        notices.send(ada.id(), new Notice("Hello", "Dear Ada Lovelace", "", true));
        people.as(ada)
                .formParam("unused", "")
                .post("/account/data/erase")
                .then()
                .statusCode(422);
        assertThat(tablesThatNameAda()).contains("account", "outbox");

        people.as(ada)
                .formParam("understood", true)
                .post("/account/data/erase")
                .then()
                .statusCode(303);

        assertThat(tablesThatNameAda()).isEmpty();
        assertThat(accounts.get(ada.id()).standing()).isEqualTo(Person.Standing.ERASED);
        assertThat(sql.exists("select from session union select from api_token union select from membership"))
                .isFalse();
        assertThat(people.withPassword("ada@example.org", Role.FORECASTER).id()).isNotEqualTo(ada.id());
    }

    private List<String> tablesThatNameAda() {
        return sql
                .list("select tablename from pg_tables where schemaname = 'public'", row -> row.getString("tablename"))
                .stream()
                .filter(table -> sql.exists("select from \"" + table + "\" t where t::text ~* 'lovelace|ada@'"))
                .toList();
    }
}
