package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.nstar.platform.db.Sql;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;

/** The questions that someone may practise on: the public ones, and those whose data a task has already shown them. */
@ApplicationScoped
public class PracticeQuestions {
    private static final String OPEN_TO = """
            select id from question
            where (is_public or id in (select question_id from response where account_id = ?)
                   or id in (select question_id from task t join task_item i on i.task_id = t.id
                          join asked_round a on (a.wave_id, a.series_id) = (i.wave_id, i.series_id)
                          where not closed and account_id = ?))
            """;

    private final Sql sql;
    private final Questions questions;

    PracticeQuestions(Sql sql, Questions questions) {
        this.sql = sql;
        this.questions = questions;
    }

    /** A few, drawn at random. */
    public List<Question> someFor(long accountId) {
        return sql.ids(OPEN_TO + "order by state = 'ARCHIVED', random() limit 5", accountId, accountId).stream()
                .map(questions::get)
                .toList();
    }

    public Question byKey(long accountId, String key) {
        return sql.ids(OPEN_TO + "and key = ?", accountId, accountId, key).stream()
                .map(questions::get)
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("question"));
    }
}
