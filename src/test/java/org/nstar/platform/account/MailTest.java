package org.nstar.platform.account;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Inject;
import jakarta.mail.MessagingException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;

@PlatformTest
class MailTest {
    private static final Notice INVITATION = new Notice("A task", "Will you forecast?", "/tasks", false);
    private static final Notice PAYMENT = new Notice("You were paid", "Thank you.", "", true);

    @Inject
    People people;

    @Inject
    Notices notices;

    @Inject
    Installation installation;

    @Inject
    Pools pools;

    @Inject
    Consents consents;

    @Inject
    Sql sql;

    @Test
    void aNoticeLeavesOnlyIfItsTransactionCommits() {
        Person person = people.forecaster();
        assertThatThrownBy(() -> QuarkusTransaction.requiringNew().run(() -> {
                    notices.send(person.id(), PAYMENT);
                    throw Refusal.conflict("No.");
                }))
                .isInstanceOf(Refusal.class);
        notices.send(person.id(), INVITATION);
        Service.deliverDue();

        assertThat(Mailbox.to(person.email())).singleElement().satisfies(mail -> {
            assertThat(mail.subject()).isEqualTo("A task");
            assertThat(mail.links()).first().isEqualTo(installation.address("/tasks"));
        });
    }

    @Test
    void aSubjectArrivesAsItWasWritten() {
        List<String> subjects =
                List.of("Prévision du café ☕ 📈 pour l'année, ".repeat(4).strip(), "Is =?UTF-8?B?eA==?= text?");
        long id = people.forecaster().id();

        subjects.forEach(subject -> notices.send(id, new Notice(subject, "Text", "", true)));
        Service.deliverDue();

        assertThat(Mailbox.all()).map(Mailbox.Mail::subject).isEqualTo(subjects);
    }

    @Test
    void oneClickStopsAllButEssentialMailAlsoWhatWasQueued() throws MessagingException {
        Person person = people.forecaster();
        notices.send(person.id(), INVITATION);
        Service.deliverDue();
        Mailbox.Mail mail = Mailbox.all().get(0);
        assertThat(mail.source().getHeader("List-Unsubscribe"))
                .containsExactly("<" + mail.links().get(1) + ">");
        String path = mail.links().get(1).replace(installation.address(""), "");

        notices.send(person.id(), INVITATION);
        given().formParam("List-Unsubscribe", "One-Click").post(path).then().statusCode(200);
        notices.send(person.id(), INVITATION);
        notices.send(person.id(), PAYMENT);
        Service.deliverDue();

        assertThat(Mailbox.all()).map(Mailbox.Mail::subject).containsExactly("A task", "You were paid");
        assertThat(Mailbox.all().get(1).source().getHeader("List-Unsubscribe")).isNull();
        given().post(path.replace(
                        "=" + person.id() + "-", "=" + people.forecaster().id() + "-"))
                .then()
                .statusCode(400);
    }

    @Test
    void markupAndLineBreaksStayText() throws MessagingException {
        Person person = people.forecaster();
        notices.send(person.id(), new Notice("Größe <b>\r\nBcc: eve@example.org", "<script>ü</script>", "", true));
        Service.deliverDue();

        assertThat(Mailbox.all()).hasSize(1);
        Mailbox.Mail mail = Mailbox.all().get(0);
        assertThat(mail.subject()).isEqualTo("Größe <b> Bcc: eve@example.org");
        assertThat(mail.text()).contains("<script>ü</script>");
        assertThat(mail.source().getContentType()).startsWith("text/plain");
    }

    @Test
    void operatorsAloneGetTheirNotices() {
        List<String> operators =
                List.of(people.operator().email(), people.operator().email());
        people.researcher();
        notices.toOperators(PAYMENT);
        Service.deliverDue();

        assertThat(Mailbox.all()).map(Mailbox.Mail::to).containsExactlyInAnyOrderElementsOf(operators);
    }

    @Test
    void membersAreToldOfNewTerms() {
        Person member = people.forecasterIn(pools.create(Actor.SYSTEM, "Experts", Pool.Kind.MEMBERS, Pool.Joining.OPEN)
                .id());
        people.forecaster();
        consents.publish(Actor.SYSTEM, "New words.");
        Service.deliverDue();

        assertThat(Mailbox.all()).map(Mailbox.Mail::to).containsExactly(member.email());
    }

    @Test
    void aDemoQueuesNoMail() {
        installation.markDemo("Simulated.");
        notices.send(people.forecaster().id(), PAYMENT);

        assertThat(sql.exists("select from outbox")).isFalse();
    }
}
