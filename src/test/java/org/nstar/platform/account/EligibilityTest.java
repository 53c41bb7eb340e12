package org.nstar.platform.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.lifecycle.Administration;
import org.nstar.platform.account.lifecycle.Invitations;
import org.nstar.platform.account.pool.Memberships;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Sql;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.trail.Actor;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;

@PlatformTest
class EligibilityTest {
    @Inject
    People people;

    @Inject
    Accounts accounts;

    @Inject
    Pools pools;

    @Inject
    Memberships memberships;

    @Inject
    Consents consents;

    @Inject
    Administration administration;

    @Inject
    Invitations invitations;

    @Inject
    Sql sql;

    private Pool pool;

    @BeforeEach
    void makePool() {
        pool = pools.create(Actor.SYSTEM, "Experts", Pool.Kind.MEMBERS, Pool.Joining.APPROVAL);
    }

    @Test
    void aRequestCountsOnceApproved() {
        long id = people.forecaster().id();

        assertThat(memberships.join(id, pool.id())).isEqualTo(Memberships.State.PENDING);
        assertThat(eligible()).isEmpty();
        memberships.approve(Actor.SYSTEM, pool.id(), id);
        assertThat(eligible()).containsExactly(id);
    }

    @Test
    void anInvitationSkipsApprovalUntilItIsRenewed() {
        String code = pools.invitationCode(pool.id());
        long id = people.forecaster().id();
        memberships.acceptInvitation(id, code);
        pools.renewInvitation(Actor.SYSTEM, pool.id());

        assertThatThrownBy(
                        () -> memberships.acceptInvitation(people.forecaster().id(), code))
                .hasMessageContaining("no longer valid");
        assertThat(eligible()).containsExactly(id);
    }

    @Test
    void aClosedPoolCannotBeJoinedUninvited() {
        pools.edit(Actor.SYSTEM, pool.id(), "Experts", Pool.Joining.INVITATION);

        assertThatThrownBy(() -> memberships.join(people.forecaster().id(), pool.id()))
                .isInstanceOf(Refusal.class);
    }

    @Test
    void someoneRemovedCannotComeBackByLeavingALinkOrAList() {
        Person person = people.forecasterIn(pool.id());
        memberships.remove(Actor.SYSTEM, pool.id(), person.id());

        memberships.leave(person.id(), pool.id());
        assertThatThrownBy(() -> memberships.acceptInvitation(person.id(), pools.invitationCode(pool.id())))
                .hasMessageContaining("took you out");
        invitations.toPool(Actor.SYSTEM, pool.id(), List.of(new Invitations.Invitee(person.email(), "")));

        assertThat(eligible()).isEmpty();
    }

    @Test
    void whoCanSeeUnpublishedRoundsTakesNoTasks() {
        for (Role staff : List.of(Role.OPERATOR, Role.RESEARCHER)) {
            administration.setRoles(Actor.SYSTEM, people.forecasterIn(pool.id()).id(), Set.of(Role.FORECASTER, staff));
        }

        assertThat(eligible()).isEmpty();
    }

    @Test
    void suspensionLastsUntilReinstatement() {
        long id = people.forecasterIn(pool.id()).id();

        administration.suspend(Actor.SYSTEM, id);
        assertThat(eligible()).isEmpty();
        administration.reinstate(Actor.SYSTEM, id);
        assertThat(eligible()).containsExactly(id);
    }

    @Test
    void newTermsNeedNewConsentAndAlwaysWarnOfALoneAnswer() {
        long id = people.forecasterIn(pool.id()).id();
        Consents.Terms terms = consents.publish(Actor.SYSTEM, "Our own words.");

        assertThat(terms.paragraphs(true)).hasSize(2).last().asString().contains("only person who answers");
        assertThatThrownBy(() -> consents.give(id, 1)).isInstanceOf(Refusal.class);
        assertThat(eligible()).isEmpty();
        consents.give(id, 2);
        assertThat(eligible()).containsExactly(id);
        assertThat(consents.history(id)).map(Consents.Given::version).containsExactly(1, 2);
    }

    @Test
    void anUnconfirmedAddressIsNotEligibleEvenWithConsent() {
        long id = invitations
                .toPool(Actor.SYSTEM, pool.id(), List.of(new Invitations.Invitee("a@example.org", "")))
                .get(0)
                .person()
                .id();
        consents.give(id, 1);

        assertThat(eligible()).isEmpty();
    }

    @Test
    void aGuestHasOneAccountWithoutPersonalDataAndJoinsNothingAlone() {
        Person guest = accounts.external("prolific", "abc");

        assertThat(accounts.external("prolific", "abc")).isEqualTo(guest);
        assertThat(guest.email()).isNull();
        assertThatThrownBy(() -> memberships.join(guest.id(), pool.id())).isInstanceOf(Refusal.class);
        pools.add(Actor.SYSTEM, pool.id(), guest.id());
        consents.give(guest.id(), 1);
        assertThat(eligible()).containsExactly(guest.id());
    }

    private List<Long> eligible() {
        return sql.ids("select account_id from eligible_forecaster where pool_id = ?", pool.id());
    }
}
