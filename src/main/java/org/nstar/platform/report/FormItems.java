package org.nstar.platform.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.SurveyItem;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.Task;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.question.Wording;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.workflow.KnownData;

/** Gathers what a task of a survey puts before one person. */
@ApplicationScoped
public class FormItems {
    private final Sql sql;
    private final Tasks tasks;
    private final SurveyItems items;
    private final Questions questions;
    private final Rounds rounds;
    private final KnownData known;

    FormItems(Sql sql, Tasks tasks, SurveyItems items, Questions questions, Rounds rounds, KnownData known) {
        this.sql = sql;
        this.tasks = tasks;
        this.items = items;
        this.questions = questions;
        this.rounds = rounds;
        this.known = known;
    }

    /** The caller has made sure that the person holds the task, or may take it. */
    public List<FormItem> of(Task task, long accountId) {
        Map<Long, List<AskedRound>> bySeries = tasks.askedIn(task).stream()
                .collect(Collectors.groupingBy(AskedRound::seriesId, TreeMap::new, Collectors.toList()));
        Map<Long, SurveyItem> described = items.among(task.wave().surveyId(), List.copyOf(bySeries.keySet()));
        return bySeries.values().stream()
                .map(asked -> item(
                        task, Objects.requireNonNull(described.get(asked.get(0).seriesId())), asked, accountId))
                .toList();
    }

    private FormItem item(Task task, SurveyItem item, List<AskedRound> asked, long accountId) {
        Round first = rounds.get(asked.get(0).roundId()).forPublic();
        Map<Long, AskedRound> byId = asked.stream().collect(Collectors.toMap(AskedRound::roundId, round -> round));
        List<FormItem.Entry> entries = sql.list(
                """
                select r.id, r.target_period, q.horizon, last.typed, last.target_period as last_period
                from round r join question q on q.id = r.question_id
                left join lateral (
                    select s.typed, o.target_period from question same
                    join response s on s.question_id = same.id and s.account_id = :accountId join round o on o.id = s.round_id
                    where (same.survey_id, same.series_id, same.target) = (q.survey_id, q.series_id, q.target)
                    and o.wave_id < r.wave_id and (o.target_period = r.target_period or same.id = q.id)
                    order by o.target_period = r.target_period desc, o.wave_id desc limit 1) last on true
                where r.id = any (:roundIds) order by q.target in ('YEAR_MEAN', 'YEAR_SUM', 'YEAR_GROWTH'), q.horizon""",
                row -> {
                    AskedRound round = Objects.requireNonNull(byId.get(row.getLong("id")));
                    return new FormItem.Entry(
                            round,
                            Wording.of(
                                    new Question.Subject(item.seriesId(), round.target(), row.getInt("horizon")),
                                    item.series()),
                            row.getPeriod("target_period"),
                            row.findString("last_period")
                                    .map(period ->
                                            new FormItem.Earlier(Period.parse(period), row.getDecimal("typed"))));
                },
                Params.of("accountId", accountId)
                        .and(
                                "roundIds",
                                byId.keySet().stream()
                                        .mapToLong(Long::longValue)
                                        .toArray()));
        return new FormItem(
                item,
                known.history(questions.get(first.questionId(), task.wave().version()), first),
                entries);
    }
}
