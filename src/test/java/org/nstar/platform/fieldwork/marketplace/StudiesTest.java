package org.nstar.platform.fieldwork.marketplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.nstar.testing.World.dollars;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.restassured.http.ContentType;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nstar.platform.account.Consents;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Sharing;
import org.nstar.platform.account.pool.Pool;
import org.nstar.platform.account.pool.Pools;
import org.nstar.platform.db.Page.Request;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.marketplace.Participants.Arrival;
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.fieldwork.task.Responses;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.money.Pay;
import org.nstar.platform.money.ledger.Balances;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.workflow.Outcomes;
import org.nstar.testing.Answers;
import org.nstar.testing.AtOnce;
import org.nstar.testing.Browser;
import org.nstar.testing.People;
import org.nstar.testing.PlatformTest;
import org.nstar.testing.ProlificDouble;
import org.nstar.testing.ProlificDouble.Fault;
import org.nstar.testing.Service;
import org.nstar.testing.World;
import org.nstar.testing.World.Game;

@PlatformTest
class StudiesTest {
    private static final double ANSWER = 2;

    @Inject
    World world;

    @Inject
    People people;

    @Inject
    Studies studies;

    @Inject
    Participants participants;

    @Inject
    Submissions submissions;

    @Inject
    Bonuses bonuses;

    @Inject
    Responses responses;

    @Inject
    Outcomes outcomes;

    @Inject
    Consents consents;

    @Inject
    Balances balances;

    @Inject
    Pools pools;

    @Inject
    Questions questions;

    @Inject
    Sql sql;

    private final ProlificDouble prolific = ProlificDouble.INSTANCE;
    private Game game;

    @BeforeEach
    void resetProlific() {
        prolific.reset();
    }

    @AfterEach
    void auditHolds() {
        world.assertAuditHolds();
    }

    @Test
    void aParticipantComesAnswersAndIsPaidWithoutSigningUp() {
        open(40);
        attend();
        ProlificDouble.Study study = prolific.published().get(0);
        assertThat(study.request.get("total_available_places").asInt()).isEqualTo(3);
        assertThat(study.request.get("reward").asInt()).isEqualTo(300);
        String submission = prolific.start(study.id, "ann");

        Page page = Browser.phone();
        page.navigate(study.request
                .get("external_study_url")
                .asText()
                .replaceFirst("^https?://[^/]+", "")
                .replace("{{%PROLIFIC_PID%}}", "ann")
                .replace("{{%STUDY_ID%}}", study.id)
                .replace("{{%SESSION_ID%}}", submission));
        Browser.assertAccessible(page);
        Browser.screenshot(page, "prolific-welcome");
        page.getByLabel("I agree to these terms").check();
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Start"))
                .click();
        page.locator("input[name=value]").fill("2");
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Send answer"))
                .click();
        assertThat(page.getByText("Complete on Prolific").getAttribute("href"))
                .endsWith("cc=" + study.request.at("/completion_codes/0/code").asText());
        Browser.assertAccessible(page);
        Browser.screenshot(page, "prolific-done");

        prolific.setStatus(submission, "AWAITING REVIEW");
        resolve();
        attend();

        assertThat(study.status).isEqualTo("AWAITING REVIEW");
        assertThat(prolific.centsPaidTo("ann")).isEqualTo(450);
        assertThat(balances.of(game.question)).isEqualTo(World.balance(0, 0, 6, 0));
        assertThat(sql.exists("select from account where email is not null or name <> ''"))
                .isFalse();
        assertThat(studies.all(Request.first(1)).items().get(0).finished()).isTrue();
    }

    @Test
    void onlyARealSubmissionOfThatPersonInThatStudyIsLetIn() {
        open(40);
        attend();
        String study = prolific.published().get(0).id;
        String real = prolific.start(study, "ann");

        assertThatThrownBy(() -> admit(new Arrival("bob", study, real))).hasMessageContaining("does not know");
        assertThatThrownBy(() -> admit(new Arrival("ann", study, "f".repeat(24))))
                .hasMessageContaining("does not know");
        assertThatThrownBy(() -> admit(new Arrival("ann", study, "../studies"))).hasMessageContaining("does not know");
        assertThatThrownBy(() -> admit(new Arrival("ann", study, prolific.start("other", "ann"))))
                .hasMessageContaining("does not know");
        long ann = admit(new Arrival("ann", study, real));
        assertThatThrownBy(() -> participants.completion(game.round().id(), ann))
                .hasMessageContaining("no such answer");
    }

    @Test
    void whoLeavesIsReplacedAndACodeWithoutAnAnswerEarnsNothing() {
        open(40);
        attend();
        prolific.setStatus(enter("ann", false), "RETURNED");
        String codeOnly = enter("bob", false);
        prolific.setStatus(codeOnly, "AWAITING REVIEW");
        prolific.setStatus(enter("cy", true), "TIMED-OUT");

        prolific.setStatus(enter("dee", true), "AWAITING REVIEW");
        assertThatThrownBy(() -> enter("eve", true)).hasMessageContaining("have been taken");
        attend();

        assertThat(Stream.of("ann", "bob", "cy", "dee").map(prolific::centsPaidTo))
                .containsExactly(0L, 0L, 300L, 300L);
        assertThat(submissions.unanswered()).singleElement().satisfies(one -> {
            assertThat(one.id()).isEqualTo(codeOnly);
            assertThat(Duration.between(Instant.now(), one.reviewBy().orElseThrow())
                            .toDays())
                    .isEqualTo(20);
        });
    }

    @Test
    void someoneInTwoStudiesOfARoundIsLetIntoOne() {
        game = world.question(plan -> {
            plan.poolKind = Pool.Kind.PROLIFIC;
            plan.people = 0;
            plan.begin = false;
        });
        long second = pools.create(Actor.SYSTEM, "Economists", Pool.Kind.PROLIFIC, Pool.Joining.INVITATION)
                .id();
        Pay pay = new Pay(dollars(3), dollars(0), BigDecimal.valueOf(40));
        Terms old = game.question.terms();
        Hiring both = Hiring.usual(2, List.of(new PoolOffer(game.poolId, pay), new PoolOffer(second, pay)));
        questions.edit(
                Actor.SYSTEM,
                game.question.id(),
                true,
                new Terms(old.title(), "", old.timing(), old.modelling(), both, 0));
        world.pass(Duration.ZERO);
        attend();
        enter("ann", true);

        String other = prolific.published().get(1).id;
        assertThatThrownBy(() -> admit(new Arrival("ann", other, prolific.start(other, "ann"))))
                .hasMessageContaining("already taken part");
    }

    @Test
    void aFeeThatWasPaidAfterATimeOutIsNotApprovedAsWell() {
        open(40);
        attend();
        String late = enter("ann", true);
        prolific.setStatus(late, "TIMED-OUT");
        attend();

        prolific.setStatus(late, "AWAITING REVIEW");
        attend();

        assertThat(prolific.centsPaidTo("ann")).isEqualTo(300);
        assertThat(studies.all(Request.first(1)).items().get(0).problem().orElseThrow())
                .contains(late, "twice");
    }

    @Test
    void whatProlificApprovesByItselfIsBookedOnceThoughAReturnWasAskedFor() {
        open(40);
        attend();
        String codeOnly = enter("bob", false);
        String late = enter("ann", true);
        prolific.setStatus(late, "TIMED-OUT");
        attend();
        prolific.setStatus(codeOnly, "AWAITING REVIEW");
        prolific.setStatus(late, "AWAITING REVIEW");
        attend();
        attend();
        assertThat(Stream.of(codeOnly, late).map(prolific::returnRequests)).containsOnly(1);

        prolific.approveUnreviewed();
        attend();
        attend();

        assertThat(prolific.centsCharged()).isEqualTo(1200);
        assertThat(balances.of(game.question).paid()).isEqualTo(dollars(12));
    }

    @Test
    void aBonusIsPaidOnlyOnceProlificListsItAndIsNotSentAgainMeanwhile() {
        open(40);
        attend();
        prolific.setStatus(enter("ann", true), "AWAITING REVIEW");
        resolve();
        prolific.holdBonuses(true);
        attend();
        attend();
        assertThat(bonuses.unsettled()).singleElement().matches(item -> !item.needsWord());

        prolific.holdBonuses(false);
        attend();

        assertThat(bonuses.unsettled()).isEmpty();
        assertThat(prolific.centsPaidTo("ann")).isEqualTo(450);
    }

    @Test
    void aBonusThatTurnsUpAfterItWasRuledUnpaidIsNotSentAgain() {
        open(40);
        attend();
        prolific.setStatus(enter("ann", true), "AWAITING REVIEW");
        resolve();
        prolific.holdBonuses(true);
        prolific.fail(path -> path.endsWith("/pay/") ? Fault.ERROR_AFTER_ACTING : Fault.NONE);
        attend();
        long earning = bonuses.unsettled().get(0).earning().id();
        bonuses.rule(Actor.SYSTEM, earning, false);
        bonuses.approve(Actor.SYSTEM, earning);

        prolific.holdBonuses(false);
        attend();

        assertThat(prolific.centsCharged()).isEqualTo(600);
        assertThat(balances.of(game.question).paid()).isEqualTo(dollars(6));
    }

    @Test
    void formsWithDifferentFeesAreNotOfferedAtOneReward() {
        open(40);
        String changeOneFee = "update task set fee = fee + ? where id = (select max(id) from task)";
        sql.update(changeOneFee, 50);
        attend();
        sql.update(changeOneFee, -50);

        assertThat(prolific.published()).isEmpty();
        assertThat(studies.all(Request.first(1)).items().get(0).problem().orElseThrow())
                .contains("different fees");
    }

    @Test
    void aStudyIsNotPublishedFromAWorkspaceInAnotherCurrency() {
        prolific.workspaceCurrency("GBP");
        open(40);
        attend();

        assertThat(prolific.published()).isEmpty();
        assertThat(studies.all(Request.first(1)).items().get(0).problem().orElseThrow())
                .contains("GBP", "NSTAR_PROLIFIC_CURRENCY");
    }

    @Test
    void aStudyIsListedWithTheMedianTimeThatEarlierOnesTook() {
        open(40);
        attend();
        for (int minutes : new int[] {5, 7, 40}) {
            String submission = enter("p" + minutes, true);
            prolific.setStatus(submission, "AWAITING REVIEW");
            prolific.took(submission, Duration.ofMinutes(minutes).minusSeconds(20));
        }
        attend();
        game.publish();
        game.release(World.START.plus(1));
        attend();

        assertThat(prolific.published())
                .extracting(
                        study -> study.request.get("estimated_completion_time").asInt())
                .containsExactly(3, 7);
    }

    @Test
    void aStudyThatWouldCostMoreThanWasReservedIsNotPublished() {
        open(10);
        attend();

        assertThat(prolific.published()).isEmpty();
        assertThat(studies.all(Request.first(1)).items().get(0).problem().orElseThrow())
                .contains("$12.00", "$9.90");
    }

    @Test
    void nothingReachesProlificWhilePaused() {
        open(40);
        Service.pause("Restored");
        attend();

        assertThat(prolific.published()).isEmpty();
    }

    @Test
    void aBonusThatTimesOutAfterPayingIsNeverRetriedWithoutAnOperatorsWord() {
        open(40);
        attend();
        prolific.setStatus(enter("ann", true), "AWAITING REVIEW");
        resolve();
        prolific.holdBonuses(true);
        prolific.fail(path -> path.endsWith("/pay/") ? Fault.TIME_OUT_AFTER_ACTING : Fault.NONE);
        attend();
        prolific.fail(path -> Fault.NONE);
        attend();
        assertThat(studies.needingAttention()).isEqualTo(1);

        Page page = people.signIn(Browser.desktop(), people.operator());
        page.onDialog(dialog -> dialog.accept());
        page.navigate("/operator/prolific");
        Browser.assertAccessible(page);
        Browser.screenshot(page, "prolific-studies");
        assertThat(page.content()).doesNotContain(ProlificDouble.TOKEN);
        page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("It was paid"))
                .click();
        page.getByText("Recorded as paid.").waitFor();
        prolific.holdBonuses(false);
        attend();

        assertThat(prolific.centsPaidTo("ann")).isEqualTo(450);
        assertThat(balances.of(game.question).owed()).isEqualTo(dollars(0));
    }

    @Test
    void unknownBonusesAreRuledOnThroughTheApiAndPaidAgainOnlyAfterAnApprovalInTheBrowser() {
        open(40);
        attend();
        prolific.setStatus(enter("ann", true), "AWAITING REVIEW");
        String codeOnly = enter("bob", false);
        prolific.setStatus(codeOnly, "AWAITING REVIEW");
        resolve();
        prolific.fail(path -> path.endsWith("/pay/") ? Fault.ERROR_BEFORE_ACTING : Fault.NONE);
        attend();

        api().get("studies")
                .then()
                .body("items.study", contains(prolific.published().get(0).id));
        api().get("unanswered").then().body("items.submission", contains(codeOnly));
        int id = api().get("earnings")
                .then()
                .body("items.state", contains("unknown"))
                .extract()
                .path("items[0].id");
        api().body("{\"certain\": false}")
                .post("earnings/{id}/unpaid", id)
                .then()
                .statusCode(400);
        api().body("{\"certain\": true}")
                .post("earnings/{id}/unpaid", id)
                .then()
                .statusCode(204);
        prolific.fail(path -> path.endsWith("/pay/") ? Fault.ERROR_AFTER_ACTING : Fault.NONE);
        attend();
        assertThat(prolific.centsPaidTo("ann")).isEqualTo(300);
        api().get("earnings").then().body("items.awaitsApproval", contains(true));

        people.as(people.operator())
                .post("/operator/prolific/earnings/{id}/approve", id)
                .then()
                .statusCode(303);
        attend();
        api().post("earnings/{id}/paid", id).then().statusCode(204);

        assertThat(prolific.centsPaidTo("ann")).isEqualTo(450);
        assertThat(bonuses.unsettled()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void noSequenceOfFaultsPaysTwiceOrLosesWhatIsOwed(int seed) throws Exception {
        Random random = new Random(seed);
        Fault[] faults = {Fault.RATE_LIMIT, Fault.ERROR_BEFORE_ACTING, Fault.ERROR_AFTER_ACTING};
        open(40);
        prolific.fail(
                path -> random.nextInt(path.endsWith("/pay/") ? 2 : 4) == 0 ? faults[random.nextInt(3)] : Fault.NONE);
        for (int pass = 0; pass < 100 && prolific.published().isEmpty(); pass++) {
            attendOnTwoNodes();
        }
        prolific.fail(path -> Fault.NONE);
        prolific.setStatus(enter("ann", true), "AWAITING REVIEW");
        prolific.setStatus(enter("bob", true), "AWAITING REVIEW");
        prolific.setStatus(enter("cy", true), "TIMED-OUT");
        resolve();

        prolific.fail(
                path -> random.nextInt(path.endsWith("/pay/") ? 2 : 4) == 0 ? faults[random.nextInt(3)] : Fault.NONE);
        for (int pass = 0; pass < 200 && !bonuses.unsettled().isEmpty(); pass++) {
            attendOnTwoNodes();
            bonuses.unsettled().stream()
                    .filter(Bonuses.Unsettled::isUnknown)
                    .filter(item -> !prolific.hasPaid(item.paymentId().orElseThrow()))
                    .forEach(item -> {
                        bonuses.rule(Actor.SYSTEM, item.earning().id(), false);
                        bonuses.approve(Actor.SYSTEM, item.earning().id());
                    });
        }

        assertThat(prolific.published()).hasSize(1);
        assertThat(Stream.of("ann", "bob", "cy").map(prolific::centsPaidTo)).containsOnly(450L);
        assertThat(balances.of(game.question).paid()).isEqualTo(dollars(18));
    }

    private RequestSpecification api() {
        return people.api(people.operator())
                .basePath("/api/v1/operator/prolific")
                .contentType(ContentType.JSON);
    }

    @Test
    void aPoolsStudyHasItsOwnFiltersTextAndDurationAndOnlyAnOperatorCanLinkItsPseudonyms() {
        open(40);
        String page = "/operator/pools/" + pools.get(game.poolId).key() + "/audience";
        Person operator = people.operator();
        people.as(operator)
                .formParam("filterSet", "Germans aged 18+")
                .post(page)
                .then()
                .statusCode(422);
        people.as(operator)
                .formParams(
                        "filterSet",
                        "644b9cace850cb37684f0892",
                        "description",
                        "Schätzen Sie die Inflation.",
                        "minutes",
                        "7")
                .post(page)
                .then()
                .statusCode(303);
        attend();
        JsonNode listed = prolific.published().get(0).request;
        assertThat(listed.get("filter_set_id").asText()).isEqualTo("644b9cace850cb37684f0892");
        assertThat(listed.get("description").asText()).startsWith("Schätzen Sie die Inflation.");
        assertThat(listed.get("estimated_completion_time").asInt()).isEqualTo(7);
        assertThat(people.api(operator).get("/api/v1" + page).jsonPath().getInt("minutes"))
                .isEqualTo(7);

        for (int twice = 0; twice < 2; twice++) {
            people.as(operator)
                    .formParams("filterSet", "644b9cace850cb37684f0892", "description", "Schätzen Sie.", "minutes", "9")
                    .post(page)
                    .then()
                    .statusCode(303);
        }
        assertThat(sql.list(
                        "select detail from audit_entry where action = 'pool.audience-changed' order by id",
                        row -> row.getString("detail")))
                .containsExactly(
                        "filter set: none → 644b9cace850cb37684f0892; text changed; minutes: not set → 7",
                        "text changed; minutes: 7 → 9");

        enter("participant7", true);
        game.publish();
        List<String> link =
                people.as(operator).post(page + "/link").asString().lines().toList();
        assertThat(link).hasSize(2).first().isEqualTo("forecaster,prolific_id");
        assertThat(link.get(1)).endsWith(",participant7");
        assertThat(people.as(people.researcher())
                        .get("/research/exports/responses.csv")
                        .asString())
                .contains(link.get(1).replace("participant7", ""))
                .doesNotContain("participant7");
        people.api(people.researcher())
                .get("/api/v1" + page + "/link.csv")
                .then()
                .statusCode(403);
        assertThat(sql.ids("select account_id from audit_entry where action = 'pool.pseudonyms-linked'"))
                .containsExactly(operator.id());
    }

    private void open(int cutPercent) {
        game = world.question(plan -> {
            plan.poolKind = Pool.Kind.PROLIFIC;
            plan.people = 0;
            plan.pay = new Pay(dollars(3), dollars(1.5), BigDecimal.valueOf(cutPercent));
        });
    }

    private String enter(String participant, boolean answers) {
        String study = prolific.published().get(0).id;
        String submission = prolific.start(study, participant);
        long account = admit(new Arrival(participant, study, submission));
        if (answers) {
            responses.submit(game.round().id(), account, Answers.confirmed(ANSWER));
        }
        return submission;
    }

    private long admit(Arrival arrival) {
        return participants
                .admit(arrival, consents.current().version(), Sharing.NOTHING)
                .person()
                .id();
    }

    /** So that every answer earns the whole bonus. */
    private void resolve() {
        outcomes.enter(
                Actor.SYSTEM,
                game.publish().id(),
                game.question.subject().target().fromAsked(ANSWER),
                "Released");
    }

    private void attend() {
        endPauses();
        studies.attend();
    }

    private void attendOnTwoNodes() throws Exception {
        endPauses();
        AtOnce.run(2, node -> studies.attend());
    }

    private void endPauses() {
        sql.update("update job set due_at = now() where kind in ('study', 'study-bonus')");
    }
}
