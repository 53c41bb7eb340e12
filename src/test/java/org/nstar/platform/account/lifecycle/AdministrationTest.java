package org.nstar.platform.account.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.account.signin.ApiTokens;
import org.nstar.platform.account.signin.FirstOperator;
import org.nstar.platform.account.signin.PasswordChanges;
import org.nstar.platform.account.signin.Recovery;
import org.nstar.platform.account.signin.Sessions;
import org.nstar.platform.account.signin.TokenScope;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;
import org.nstar.testing.Mailbox;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;

@PlatformTest
class AdministrationTest {
    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Administration administration;

    @Inject
    FirstOperator firstOperator;

    @Inject
    PasswordChanges passwords;

    @Inject
    ProviderAccounts providerAccounts;

    @Inject
    Privacy privacy;

    @Inject
    Invitations invitations;

    @Inject
    Installation installation;

    @Inject
    Sessions sessions;

    @Inject
    ApiTokens tokens;

    @Inject
    AuditTrail trail;

    @Inject
    Sql sql;

    @Test
    void theOnlyOperatorCannotBeDemotedSuspendedOrErased() {
        long id = people.operator().id();

        assertThatThrownBy(() -> administration.setRoles(Actor.SYSTEM, id, Set.of(Role.RESEARCHER)))
                .hasMessageContaining("only operator");
        assertThatThrownBy(() -> administration.suspend(Actor.SYSTEM, id)).hasMessageContaining("only operator");
        assertThatThrownBy(() -> privacy.erase(Actor.SYSTEM, id)).hasMessageContaining("only operator");
    }

    @Test
    void anOperatorKeepsTheRoleUntilAnInvitedOneHasSignedInByALinkThatOutlivesAChangeOfRoles() {
        installation.markDemo("Without mail");
        long ada = people.withPassword("ada@example.org", Role.OPERATOR).id();
        Invitations.Invited rae = invitations.withRoles(
                Actor.SYSTEM, new Invitations.Invitee("rae@example.org", "Rae"), Set.of(Role.RESEARCHER));
        administration.setRoles(Actor.SYSTEM, rae.person().id(), Set.of(Role.OPERATOR));

        assertThatThrownBy(() -> administration.setRoles(Actor.SYSTEM, ada, Set.of(Role.RESEARCHER)))
                .hasMessageContaining("No other operator has signed in");

        passwords.choose(code(rae.link().orElseThrow()), People.PASSWORD, "client");
        assertThat(administration
                        .setRoles(Actor.SYSTEM, ada, Set.of(Role.RESEARCHER))
                        .roles())
                .containsExactly(Role.RESEARCHER);
    }

    @Test
    void aSuspendedAccountGetsNoPasswordLink() {
        Person person = people.forecaster();
        administration.suspend(Actor.SYSTEM, person.id());

        passwords.mailResetLink(person.email(), "client");
        assertThatThrownBy(() -> invitations.newPasswordLink(Actor.SYSTEM, person.id()))
                .hasMessageContaining("Reinstate it first");

        Service.deliverDue();
        assertThat(Mailbox.to(person.email()))
                .hasSize(2)
                .allSatisfy(
                        mail -> assertThat(mail.text()).contains("suspended").doesNotContain("choose-password"));
    }

    @Test
    void operatorsWhoAllSuspendEachOtherAtOnceLeaveOne() {
        List<Person> operators = Stream.generate(people::operator).limit(8).toList();
        ExecutorService threads = Executors.newFixedThreadPool(operators.size());

        List<CompletableFuture<Boolean>> attempts = operators.stream()
                .map(operator -> CompletableFuture.runAsync(
                                () -> administration.suspend(Actor.SYSTEM, operator.id()), threads)
                        .handle((done, refusal) -> refusal == null))
                .toList();

        assertThat(attempts.stream().filter(CompletableFuture::join)).hasSize(7);
        threads.shutdown();
    }

    @Test
    void suspensionEndsSessionsAndTokensAndIsAudited() {
        Person operator = people.operator();
        Person person = people.forecaster();
        String session = sessions.start(person);
        String token = people.token(person, TokenScope.FORECASTER_READ);

        administration.suspend(Actor.account(operator.id()), person.id());
        assertThatThrownBy(() -> sessions.start(accounts.get(person.id()))).hasMessageContaining("suspended");
        administration.reinstate(Actor.SYSTEM, person.id());

        assertThat(sessions.find(session)).isEmpty();
        assertThat(tokens.find(token)).isEmpty();
        assertThat(trail.search("account.suspended", Page.Request.first(9)).items())
                .singleElement()
                .satisfies(entry -> assertThat(entry.accountId()).contains(operator.id()));
    }

    @Test
    void onlyOneSetupLinkEverMakesAnOperator() {
        String first = code(firstOperator.link().orElseThrow());
        String second = code(firstOperator.link().orElseThrow());

        assertThatThrownBy(() -> firstOperator.create("guess", "Eve", "eve@example.org", People.PASSWORD))
                .isInstanceOf(Refusal.class);
        assertThat(firstOperator
                        .create(first, "Ada", "ada@example.org", People.PASSWORD)
                        .roles())
                .containsExactly(Role.OPERATOR);
        assertThatThrownBy(() -> firstOperator.create(second, "Eve", "eve@example.org", People.PASSWORD))
                .hasMessageContaining("already set up");
        assertThat(firstOperator.link()).isEmpty();
    }

    @Test
    void recoveryMakesASuspendedPersonAnOperatorWithANewPassword() {
        Person person = people.forecaster();
        administration.suspend(Actor.SYSTEM, person.id());

        String code = code(Recovery.restoreOperator(sql, person.email().toUpperCase(Locale.ROOT)));
        Person recovered = passwords.choose(code, People.PASSWORD, "client");

        assertThat(recovered.id()).isEqualTo(person.id());
        assertThat(recovered.isActive()).isTrue();
        assertThat(recovered.roles()).contains(Role.OPERATOR);
        assertThat(trail.search("account.recovered", Page.Request.first(9)).items())
                .hasSize(1);
    }

    @Test
    void aProvidersPersonTakesOverOnlyTheAccountOfAnAddressItHasVerified() {
        Person local = people.withPassword("ada@example.org", Role.OPERATOR);
        String session = sessions.start(local);

        Person stranger = providerAccounts.synchronise(claims("1", Optional.empty()));
        Person owner = providerAccounts.synchronise(claims("2", Optional.of("Ada@example.org")));
        Person namesake = providerAccounts.synchronise(claims("3", Optional.of("ada@example.org")));

        assertThat(owner.id()).isEqualTo(local.id()).isNotIn(stranger.id(), namesake.id());
        assertThat(owner.roles()).containsExactly(Role.RESEARCHER);
        assertThat(namesake.email()).isNull();
        assertThat(sessions.find(session)).isEmpty();
    }

    private static ProviderAccounts.Claims claims(String subject, Optional<String> email) {
        return new ProviderAccounts.Claims(subject, "Ada", email, Set.of(Role.RESEARCHER));
    }

    private static String code(String link) {
        return link.substring(link.indexOf('=') + 1);
    }
}
