package org.nstar.platform.fieldwork.experiment;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.input.FieldChecks;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Sets a survey's arms up, and assigns people to them. */
@ApplicationScoped
@Transactional
public class Arms {
    private static final int MOST = 12;
    private static final SecureRandom LOT = new SecureRandom();

    private final Sql sql;
    private final Surveys surveys;
    private final AuditTrail trail;
    private final ProductClock clock;

    Arms(Sql sql, Surveys surveys, AuditTrail trail, ProductClock clock) {
        this.sql = sql;
        this.surveys = surveys;
        this.trail = trail;
        this.clock = clock;
    }

    /** The arm that someone is in. */
    public record Assignment(long armId, Arm.Design design) {}

    private record Lot(long armId, int share) {}

    /** Oldest first. */
    public List<Arm> of(long surveyId) {
        return sql.list(
                "select *, (select count(*) from arm_assignment where arm_id = arm.id) as people from arm where survey_id = ? order by id",
                row -> new Arm(row.getLong("id"), Arm.Design.read(row), row.getInt("people")),
                surveyId);
    }

    public Arm get(long surveyId, long id) {
        return of(surveyId).stream()
                .filter(arm -> arm.id() == id)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("arm"));
    }

    public Arm add(Actor actor, Survey survey, Arm.Design wanted) {
        Arm.Design design = withFreeName(survey, 0, wanted.checked());
        FieldChecks.within("name", "The number of arms", of(survey.id()).size() + 1, 1, MOST);
        long id = sql.queryLong("""
                insert into arm (survey_id, name, instructions, share, shows_machine, counts_anyway)
                values (:surveyId, :name, :instructions, :share, :showsMachine, :countsAnyway) returning id""", columns(design).and("surveyId", survey.id()));
        trail.record(actor, "arm.added", survey.subject(), described(design));
        return get(survey.id(), id);
    }

    /** It holds for responses from now on. */
    public Arm edit(Actor actor, Survey survey, long id, Arm.Design wanted) {
        Arm.Design design = withFreeName(survey, id, wanted.checked());
        Arm before = lock(survey, id);
        if (before.people() > 0 && before.design().showsMachine() != design.showsMachine()) {
            throw Refusal.invalid(
                    "showsMachine",
                    "People are in this arm already, so whether it shows the machine cannot change. Set its share to 0, and add another.");
        }
        sql.update("""
                update arm set name = :name, instructions = :instructions, share = :share, shows_machine = :showsMachine,
                  counts_anyway = :countsAnyway where id = :id""", columns(design).and("id", id));
        trail.record(actor, "arm.changed", survey.subject(), described(design));
        return get(survey.id(), id);
    }

    public void remove(Actor actor, Survey survey, long id) {
        Arm arm = lock(survey, id);
        if (arm.people() > 0) {
            throw Refusal.conflict(
                    "People are in this arm for good. Set its share to 0, so that nobody else enters it.");
        }
        sql.update("delete from arm where id = ?", id);
        trail.record(actor, "arm.removed", survey.subject(), arm.design().name());
    }

    /** The person's arm, drawn now if they have none. Empty while no arm is open to them. */
    public Optional<Assignment> assign(long surveyId, long accountId) {
        return assigned(surveyId, accountId).or(() -> draw(surveyId, accountId));
    }

    private Optional<Assignment> draw(long surveyId, long accountId) {
        List<Lot> lots = sql.list(
                "select id, share from arm where survey_id = ? and share > 0 order by id for key share",
                row -> new Lot(row.getLong("id"), row.getInt("share")),
                surveyId);
        if (lots.isEmpty()) {
            return Optional.empty();
        }
        List<Lot> urn = lots.stream()
                .flatMap(lot -> Collections.nCopies(lot.share(), lot).stream())
                .toList();
        Lot drawn = urn.get(LOT.nextInt(urn.size()));
        // Of two requests at once, the first to be stored holds.
        sql.update(
                "insert into arm_assignment values (:surveyId, :accountId, :armId, :chance, :now) on conflict do nothing",
                Params.of("surveyId", surveyId)
                        .and("accountId", accountId)
                        .and("armId", drawn.armId())
                        .and("chance", (double) drawn.share() / urn.size())
                        .and("now", clock.now()));
        return assigned(surveyId, accountId);
    }

    private Optional<Assignment> assigned(long surveyId, long accountId) {
        return sql.first(
                "select arm.* from arm_assignment a join arm on arm.id = a.arm_id where a.survey_id = ? and a.account_id = ?",
                row -> new Assignment(row.getLong("id"), Arm.Design.read(row)),
                surveyId,
                accountId);
    }

    /** Waits for any draw that could choose it. */
    private Arm lock(Survey survey, long id) {
        sql.exists("select from arm where id = ? and survey_id = ? for update", id, survey.id());
        return get(survey.id(), id);
    }

    private Arm.Design withFreeName(Survey survey, long ownId, Arm.Design design) {
        surveys.lock(survey.id());
        if (sql.exists(
                "select from arm where survey_id = ? and lower(name) = lower(?) and id <> ?",
                survey.id(),
                design.name(),
                ownId)) {
            throw Refusal.invalid("name", "There is already an arm called " + design.name() + ". Choose another name.");
        }
        return design;
    }

    private static Params columns(Arm.Design design) {
        return Params.of("name", design.name())
                .and("instructions", design.instructions())
                .and("share", design.share())
                .and("showsMachine", design.showsMachine())
                .and("countsAnyway", design.countsAnyway());
    }

    /** With its instructions, so that the trail tells what was shown when. */
    private static String described(Arm.Design design) {
        return design.name() + ", share " + design.share() + (design.showsMachine() ? ", shows the machine" : "")
                + (design.counts() ? "" : ", does not count") + ": " + design.instructions();
    }
}
