package org.nstar.platform.fieldwork.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.nstar.platform.account.Accounts;
import org.nstar.platform.db.Page;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.testing.Answers;
import org.nstar.testing.Mailbox;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.Service;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class RecruiterTest {
    @Inject
    World world;

    @Inject
    Tasks tasks;

    @Inject
    Claims claims;

    @Inject
    Responses responses;

    @Inject
    Accounts accounts;

    @Test
    void onlyThoseDrawnAreInvitedAndMayAnswer() {
        Game game = byInvitation(10);
        List<Long> invited = holders(game);
        long other = game.people.stream()
                .filter(person -> !invited.contains(person))
                .findFirst()
                .orElseThrow();
        Service.deliverDue();

        assertThat(invited).hasSize(3);
        assertThat(Mailbox.all()).hasSize(3);
        assertThat(Mailbox.to(accounts.get(invited.get(0)).email()).get(0)).satisfies(mail -> {
            assertThat(mail.subject()).isEqualTo("You are invited to forecast: Simulated inflation");
            assertThat(mail.text())
                    .contains(
                            "$2.00",
                            "13 Feb 2020, 12:00 UTC",
                            "/tasks/" + game.round().id(),
                            "unsubscribe");
        });
        assertThat(tasks.availableTo(other, "", Page.Request.after(null)).items())
                .isEmpty();
        assertThatThrownBy(() -> claims.claim(game.round().id(), other)).hasMessageContaining("have been taken");
    }

    @Test
    void whoDeclinesOrStaysSilentIsReplacedAfterAReminder() {
        Game game = byInvitation(10);
        long round = game.round().id();
        List<Long> first = holders(game);
        responses.submit(round, first.get(0), Answers.plain(2));
        claims.decline(round, first.get(1));

        world.pass(Duration.ofHours(19));
        Service.deliverDue();
        assertThat(holders(game)).hasSize(3).contains(first.get(2)).doesNotContain(first.get(1));
        assertThat(Mailbox.to(accounts.get(first.get(2)).email()))
                .last()
                .satisfies(mail -> assertThat(mail.subject()).contains("still wanted"));

        world.pass(Duration.ofHours(5));
        assertThat(holders(game)).hasSize(3).contains(first.get(0)).doesNotContain(first.get(1), first.get(2));
        world.assertAuditHolds();
    }

    @Test
    void nearTheDeadlineThePlacesOpenToTheWholePool() {
        Game game = byInvitation(30);

        world.goTo(game.round().closesAt().minus(Duration.ofHours(24)));

        assertThat(holders(game)).isEmpty();
        assertThat(game.people)
                .allSatisfy(person -> assertThat(tasks.availableTo(person, "", Page.Request.after(null))
                                .items())
                        .hasSize(1));
    }

    @Test
    void placesThatNobodyIsLeftToBeInvitedToOpenToNewcomers() {
        Game game = byInvitation(1);

        assertThat(tasks.availableTo(world.forecaster(game.poolId), "", Page.Request.after(null))
                        .items())
                .hasSize(1);
    }

    @Test
    void theDrawDiffersFromRoundToRound() {
        Game game = byInvitation(30);
        Set<Long> drawn = new HashSet<>();
        for (int month = 1; month <= 4; month++) {
            drawn.addAll(holders(game));
            game.release(World.START.plus(month));
        }

        assertThat(drawn).hasSizeGreaterThan(3);
    }

    private Game byInvitation(int people) {
        return world.question(plan -> {
            plan.people = people;
            plan.recruiting = Hiring.Recruiting.INVITATION;
        });
    }

    private List<Long> holders(Game game) {
        return tasks.ofRound(game.round().id()).stream()
                .flatMap(task -> task.accountId().stream())
                .toList();
    }
}
