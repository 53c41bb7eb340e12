package org.nstar.platform.fieldwork.task;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Which {@link BonusRule} each survey's next tasks get. A new survey has the newest. */
@ApplicationScoped
public class BonusRules {
    private final Sql sql;
    private final AuditTrail trail;

    BonusRules(Sql sql, AuditTrail trail) {
        this.sql = sql;
        this.trail = trail;
    }

    public String of(long surveyId) {
        return sql.one("select bonus_rule from survey where id = ?", row -> row.getString("bonus_rule"), surveyId);
    }

    /** {@code subject} names the survey in the audit trail. */
    @Transactional
    public void upgrade(Actor actor, long surveyId, String subject) {
        if (sql.update(
                        "update survey set bonus_rule = :rule where id = :surveyId and bonus_rule <> :rule",
                        Params.of("rule", BonusRule.NEWEST).and("surveyId", surveyId))
                > 0) {
            trail.record(actor, "bonus-rule.upgraded", subject, BonusRule.NEWEST);
        }
    }
}
