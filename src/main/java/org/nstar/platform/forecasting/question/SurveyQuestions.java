package org.nstar.platform.forecasting.question;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.SurveyScope;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;

/** Keeps a survey's questions in step with its scope and its items: one for each number. */
@ApplicationScoped
public class SurveyQuestions {
    private final Sql sql;
    private final Surveys surveys;
    private final SurveyItems items;
    private final Questions questions;
    private final SubjectCheck check;
    private final ProductClock clock;

    SurveyQuestions(
            Sql sql, Surveys surveys, SurveyItems items, Questions questions, SubjectCheck check, ProductClock clock) {
        this.sql = sql;
        this.surveys = surveys;
        this.items = items;
        this.questions = questions;
        this.check = check;
        this.clock = clock;
    }

    /** Of the newest question about a series. */
    public String keyOfOne(long surveyId, long seriesId) {
        return sql.first(
                        "select key from question where survey_id = :surveyId and series_id = :seriesId order by id desc limit 1",
                        row -> row.getString("key"),
                        Params.of("surveyId", surveyId).and("seriesId", seriesId))
                .orElseThrow(() -> Refusal.notFound("question"));
    }

    /** That of its liveliest question. */
    public Question.State state(long surveyId) {
        return Stream.of(Question.State.values())
                .filter(state ->
                        sql.exists("select from question where survey_id = ? and state = ? limit 1", surveyId, state))
                .findFirst()
                .orElse(Question.State.ACTIVE);
    }

    /**
     * Makes the questions that are missing, archives those that are no longer asked, and puts the others in this state.
     * The caller has locked the survey.
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public void update(Survey survey, Question.State state) {
        SurveyScope scope = surveys.scope(survey.id());
        Map<Question.Subject, Long> unwanted = new HashMap<>();
        questions.of(survey).forEach(question -> unwanted.put(question.subject(), question.id()));
        List<Params> missing = new ArrayList<>();
        for (SurveyItem item : items.all(survey.id())) {
            List<Question.Subject> subjects = item.retired() ? List.of() : subjects(survey, scope, item);
            List<Question.Subject> fresh = subjects.stream()
                    .filter(subject -> unwanted.remove(subject) == null)
                    .toList();
            // The check reads the whole series, and only a ratio can fail on its values.
            fresh.stream()
                    .filter(subject -> subject.target().isRatio())
                    .findFirst()
                    .ifPresent(subject -> check(survey, item, subject));
            fresh.forEach(subject -> missing.add(columns(survey, item, subject).and("state", state)));
        }
        sql.batch("""
                insert into question (key, survey_id, series_id, target, horizon, state, is_public, title, created_at)
                values (:key, :surveyId, :seriesId, :target, :horizon, :state, :isPublic, :title, :now)""", missing, columns -> columns);
        sql.update(
                """
                update question set state = case when id = any (:unwanted) then 'ARCHIVED' else :state end
                where survey_id = :surveyId and state <> case when id = any (:unwanted) then 'ARCHIVED' else :state end""",
                Params.of(
                                "unwanted",
                                unwanted.values().stream()
                                        .mapToLong(Long::longValue)
                                        .toArray())
                        .and("state", state)
                        .and("surveyId", survey.id()));
        surveys.lookAgain(survey.id());
    }

    private static List<Question.Subject> subjects(Survey survey, SurveyScope scope, SurveyItem item) {
        return scope.asks(item.series().frequency(), survey.frequency(), item.target()).stream()
                .map(ask -> new Question.Subject(item.seriesId(), ask.target(), ask.horizon()))
                .toList();
    }

    private void check(Survey survey, SurveyItem item, Question.Subject subject) {
        try {
            check.check(subject, survey.terms().modelling());
        } catch (Refusal refusal) {
            throw Refusal.invalid("target", item.label() + ": " + refusal.getMessage());
        }
    }

    /** No key that is made of a title has two hyphens in a row, so these are free. */
    private Params columns(Survey survey, SurveyItem item, Question.Subject subject) {
        return Params.of(
                        "key",
                        survey.key() + "--" + item.series().key() + "--"
                                + subject.target().label() + "-" + subject.horizon())
                .and("surveyId", survey.id())
                .and("seriesId", subject.seriesId())
                .and("target", subject.target())
                .and("horizon", subject.horizon())
                .and("isPublic", survey.isPublic())
                .and(
                        "title",
                        item.label() + ", " + Wording.of(subject, item.series()).reach())
                .and("now", clock.now());
    }
}
