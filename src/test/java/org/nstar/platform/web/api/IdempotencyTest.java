package org.nstar.platform.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.nullValue;
import static org.nstar.platform.web.api.Client.refused;

import io.quarkus.arc.Arc;
import jakarta.enterprise.inject.Any;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.db.Sql;
import org.nstar.testing.AtOnce;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class IdempotencyTest {
    private static final String SERIES = "/operator/series";
    private static final String PRICES = "{'name': 'Prices', 'unit': 'index', 'frequency': 'monthly'}";

    @Inject
    People people;

    @Inject
    Sql sql;

    @Inject
    IdempotencyKeys keys;

    private Client operator;

    @BeforeEach
    void hireOperator() {
        operator = Client.of(people, people.operator()).withKey("one");
    }

    @Test
    void aRepeatGetsTheFirstReplyAndDoesNothing() {
        String first = operator.send("POST", SERIES, PRICES)
                .statusCode(201)
                .header("Idempotent-Replayed", nullValue())
                .extract()
                .asString();

        operator.send("POST", SERIES, "{'frequency':'monthly','unit':'index','name':'Prices'}")
                .statusCode(201)
                .header("Idempotent-Replayed", "true")
                .body(equalTo(first));

        operator.get(SERIES).body("items", hasSize(1));
    }

    @Test
    void ofManyAtOnceOneWritesAndAllGetItsReply() throws Exception {
        Set<String> replies = ConcurrentHashMap.newKeySet();

        AtOnce.run(
                12,
                i -> replies.add(operator.send("POST", SERIES, PRICES)
                        .statusCode(201)
                        .extract()
                        .asString()));

        assertThat(replies).hasSize(1);
        operator.get(SERIES).body("items", hasSize(1));
    }

    @Test
    void aKeyIsRefusedOnAnotherRequestButIsEachPersonsOwn() {
        operator.send("POST", SERIES, PRICES).statusCode(201);
        String upload = SERIES + "/prices/upload";
        operator.withKey("file")
                .sendCsv("POST", upload, "period,value\n2020-01,1\n2020-02,2\n")
                .statusCode(200);

        refused(operator.send("POST", SERIES, PRICES.replace("Prices", "Wages")), "Idempotency-Key");
        refused(operator.send("POST", "/operator/pools", "{'name': 'Staff'}"), "Idempotency-Key");
        refused(
                operator.withKey("file").sendCsv("POST", upload, "period,value\n2020-01,1\n2020-02,3\n"),
                "Idempotency-Key");
        refused(operator.withKey("k".repeat(256)).send("POST", SERIES, PRICES), "Idempotency-Key");
        Client.of(people, people.operator())
                .withKey("one")
                .send("POST", SERIES, PRICES.replace("Prices", "Wages"))
                .statusCode(201);
    }

    @Test
    void aRefusedWriteLeavesItsKeyFree() {
        refused(operator.send("POST", SERIES, PRICES.replace("Prices", " ")), "name");

        operator.send("POST", SERIES, PRICES).statusCode(201);
    }

    @Test
    void aWriteIsUndoneIfItsReplyCannotBeStored() {
        sql.update("alter table idempotency_key add constraint broken check (reply is null)");
        try {
            operator.send("POST", SERIES, PRICES).statusCode(500);
        } finally {
            sql.update("alter table idempotency_key drop constraint broken");
        }

        operator.get(SERIES).body("items", empty());
    }

    @Test
    void listsAndEmptyRepliesAreRepeatedToo() {
        operator.withKey("pool").send("POST", "/operator/pools", "{'name': 'Staff'}");
        String invite = "{'people': [{'email': 'ada@example.org'}]}";
        int ada = operator.send("POST", "/operator/pools/staff/invitations", invite)
                .extract()
                .path("items[0].person.id");
        operator.send("POST", "/operator/pools/staff/invitations", invite)
                .body("items.result", contains("new-account"));

        String member = "/operator/pools/staff/members/" + ada;
        operator.withKey("out").send("DELETE", member).statusCode(204);
        operator.withKey("in").send("PUT", member).statusCode(204);
        operator.withKey("out").send("DELETE", member).statusCode(204).header("Idempotent-Replayed", "true");

        operator.get("/operator/pools/staff/members").body("items.person.id", contains(ada));
    }

    @Test
    void aKeyIsForgottenAfterADay() {
        operator.send("POST", SERIES, PRICES);
        operator.withKey("young").send("POST", SERIES, PRICES);
        sql.update("update idempotency_key set created_at = now() - interval '25 hours' where key = 'one'");

        keys.expire();

        assertThat(sql.list("select key from idempotency_key", row -> row.getString("key")))
                .containsExactly("young");
    }

    @Test
    void everyWriteHeedsAKeyExceptThoseThatARepeatCannotHarm() {
        Stream<String> unkeyed = Arc.container().beanManager().getBeans(Object.class, Any.Literal.INSTANCE).stream()
                .filter(bean -> bean.getBeanClass()
                        .getPackageName()
                        .startsWith(getClass().getPackageName()))
                .flatMap(bean -> Arrays.stream(bean.getBeanClass().getDeclaredMethods()))
                .filter(method -> Stream.of(POST.class, PUT.class, PATCH.class, DELETE.class)
                        .anyMatch(method::isAnnotationPresent))
                .filter(method -> !method.isAnnotationPresent(Idempotent.class))
                .map(Method::getName);

        assertThat(unkeyed)
                .containsOnly("previewUpload", "previewFeed", "previewQuestion", "previewQuestionEdit", "pollFeed");
    }
}
