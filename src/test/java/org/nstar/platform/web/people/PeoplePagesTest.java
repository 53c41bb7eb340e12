package org.nstar.platform.web.people;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;

@PlatformTest
class PeoplePagesTest {
    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    Installation installation;

    @Inject
    Sql sql;

    private Person operator;
    private Pool pool;

    @BeforeEach
    void makePool() {
        operator = people.operator();
        pool = pools.create(Actor.SYSTEM, "Experts", Pool.Kind.MEMBERS, Pool.Joining.INVITATION);
    }

    @Test
    void aListInvitesNewcomersOnceAndAddsThoseWithAnAccount() {
        Person known = people.forecaster();
        String list = "Name;E-Mail\nZoë;zoe@example.org\nKnown;" + known.email() + "\n";

        upload(list).then().statusCode(303);
        upload(list).then().statusCode(303);
        Service.deliverDue();

        assertThat(accounts.withEmail("zoe@example.org").orElseThrow().name()).isEqualTo("Zoë");
        assertThat(sql.queryLong("select count(*) from membership")).isEqualTo(2);
        assertThat(Mailbox.to("zoe@example.org"))
                .singleElement()
                .satisfies(mail -> assertThat(mail.text()).contains("/choose-password?code="));
        assertThat(Mailbox.to(known.email()))
                .singleElement()
                .satisfies(mail -> assertThat(mail.text()).doesNotContain("choose-password"));
    }

    @Test
    void oneBadAddressAddsNobody() {
        for (String bad : List.of("not-an-address", "two..dots@example.org")) {
            upload("email\nzoe@example.org\n" + bad + "\n")
                    .then()
                    .statusCode(422)
                    .body(containsString(bad));
        }

        assertThat(accounts.withEmail("zoe@example.org")).isEmpty();
    }

    @Test
    void withoutMailTheOperatorHandsTheLinksOver() {
        installation.markDemo("Simulated.");

        String links = upload("zoe@example.org").header("Location");
        String shown = people.as(operator).get(links).asString();
        String code = shown.replaceFirst("(?s).*choose-password\\?code=([\\w-]+).*", "$1");

        people.as(operator).get(links).then().body(containsString(code));
        people.as(operator)
                .get(links.replace("?", "/download?"))
                .then()
                .body(containsString("zoe@example.org,"), containsString(code));
        people.as(people.operator()).get(links).then().statusCode(409).body(not(containsString(code)));
        assertThat(sql.list("select stash::text from stash", row -> row.getString("stash")))
                .singleElement()
                .asString()
                .doesNotContain(code, links.replaceFirst(".*=", ""));
        People.visitor()
                .formParams("code", code, "password", People.PASSWORD)
                .post("/choose-password")
                .then()
                .header("Location", "/tasks");
    }

    @Test
    void aColleagueIsInvitedInARoleThatCanBeChanged() {
        people.as(operator)
                .formParams("name", "Rae", "email", "rae@example.org", "roles", "RESEARCHER")
                .post("/operator/people")
                .then()
                .statusCode(303);
        long id = accounts.withEmail("rae@example.org").orElseThrow().id();

        people.as(operator)
                .formParam("roles", "OPERATOR", "RESEARCHER")
                .post("/operator/people/{id}/roles", id)
                .then()
                .statusCode(303);

        assertThat(accounts.get(id).roles()).containsExactlyInAnyOrder(Role.OPERATOR, Role.RESEARCHER);
        assertThat(sql.ids("select account_id from audit_entry where action = 'account.roles-changed'"))
                .containsExactly(operator.id());
    }

    @Test
    void peopleAreSearchedAndPaged() {
        List<Person> members =
                Stream.generate(() -> people.forecasterIn(pool.id())).limit(51).toList();
        String oldest = members.get(0).email();

        for (String path : List.of("/operator/people", "/operator/pools/experts")) {
            people.as(operator).get(path).then().body(containsString("Next page"), not(containsString(oldest)));
            people.as(operator)
                    .queryParam("cursor", members.get(1).id())
                    .get(path)
                    .then()
                    .body(containsString(oldest));
            people.as(operator)
                    .queryParam("q", oldest)
                    .get(path)
                    .then()
                    .body(containsString("/people/" + members.get(0).id()));
            people.as(operator).queryParam("q", "%").get(path).then().body(containsString("Nobody"));
        }
    }

    @Test
    void twoPoolsCannotShareAName() {
        people.as(operator)
                .formParams("name", "experts", "kind", "MEMBERS", "joining", "OPEN")
                .post("/operator/pools")
                .then()
                .statusCode(422)
                .body(containsString("already a pool"));
    }

    private Response upload(String list) {
        return people.as(operator)
                .multiPart("file", "people.csv", list.getBytes(UTF_8))
                .post("/operator/pools/experts/add");
    }
}
