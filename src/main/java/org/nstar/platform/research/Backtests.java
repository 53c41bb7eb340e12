package org.nstar.platform.research;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.nstar.engine.backtest.BacktestResult;
import org.nstar.engine.backtest.SurveyResult;
import org.nstar.format.report.BacktestReport;
import org.nstar.format.table.Choice;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Limits;
import org.nstar.format.table.Source;
import org.nstar.platform.account.Person;
import org.nstar.platform.account.Role;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.series.StoredChoices;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.jobs.Jobs;
import org.nstar.platform.memory.RequestFiles;
import org.nstar.platform.research.BacktestJob.Doubt;
import org.nstar.platform.research.BacktestJob.State;

/**
 * Backtests that run in the background. Files are read before anything is stored, so that bad input is refused at
 * once. Every operator and researcher sees them all; only an operator or whoever started one may change it.
 */
@ApplicationScoped
public class Backtests {
    static final int MOST_UNFINISHED = 5;

    /** A value that was corrected on the day of its release counts as corrected. */
    private static final Choices LAST_OF_A_DAY = Choices.NONE.with(Choice.DUPLICATES, "last");

    private final Sql sql;
    private final DataSource database;
    private final Jobs jobs;
    private final RequestFiles files;

    Backtests(Sql sql, DataSource database, Jobs jobs, RequestFiles files) {
        this.sql = sql;
        this.database = database;
        this.jobs = jobs;
        this.files = files;
    }

    public BacktestJob start(Person person, BacktestFile series, BacktestFile panel, BacktestPlan plan) {
        return start(person, series.name() + " with " + panel.name(), new BacktestInput(plan, series, panel));
    }

    /** Of all the file's series under one fund. */
    public BacktestJob startSurvey(
            Person person, BacktestFile series, BacktestFile panel, Optional<BacktestFile> items, BacktestPlan plan) {
        Map<BacktestFile.Role, BacktestFile> given =
                new EnumMap<>(Map.of(BacktestFile.Role.SERIES, series, BacktestFile.Role.PANEL, panel));
        items.ifPresent(file -> given.put(BacktestFile.Role.ITEMS, file));
        return start(
                person,
                series.name() + " with " + panel.name(),
                new BacktestInput(plan.ofSurvey(Optional.empty()), given));
    }

    /** Whether it has responses that a backtest could draw on. */
    public boolean canReplay(Question question) {
        return question.subject().target().isFromOrigin() && hasResponses(question);
    }

    /** Replays the question's export as it is now, with the question's own target and horizon. */
    public BacktestJob start(Person person, Question question, BacktestPlan plan) {
        if (!hasResponses(question)) {
            throw Refusal.invalid(
                    "question",
                    "This question has no published responses to replay yet. Choose another, or upload files.");
        }
        BacktestInput input = QuarkusTransaction.suspendingExisting().call(() -> inputOf(question, plan));
        return start(person, question.title(), input);
    }

    /** Replays the survey's export as it is now under one fund, with its own targets, horizons and weights. */
    public BacktestJob startSurvey(Person person, Survey survey, BacktestPlan plan) {
        SurveyTables tables = new SurveyTables(survey.id());
        if (!hasResponses("select id from (" + tables.questions() + ") replayed")) {
            throw Refusal.invalid(
                    "survey",
                    "This survey has no published responses that a backtest can replay. Choose another, or upload files.");
        }
        BacktestInput input = QuarkusTransaction.suspendingExisting().call(() -> inputOf(survey, tables, plan));
        return start(person, survey.title(), input);
    }

    /** Settles what a file left open. The backtest is then queued, or asks the next thing. */
    @Transactional
    public BacktestJob answer(Person person, long id, String answer) {
        requireControl(person, id);
        Doubt doubt = get(id).doubt().orElseThrow(() -> Refusal.conflict("This backtest needs no answer any more."));
        if (doubt.options().stream().noneMatch(option -> option.value().equals(answer))) {
            throw Refusal.invalid("answer", "Choose one of the options.");
        }
        Choices choices =
                BacktestInput.load(sql, id).orElseThrow().file(doubt.file()).choices();
        sql.update(
                "update backtest_file set choices = ?::jsonb where backtest_id = ? and role = ?",
                StoredChoices.FORMAT.write(choices.with(doubt.choice(), answer)),
                id,
                doubt.file());
        Optional<Doubt> next = check(BacktestInput.load(sql, id).orElseThrow());
        sql.update(
                "update backtest set state = ?, doubt = ? where id = ?",
                stateWith(next),
                next.map(Doubt.FORMAT::write),
                id);
        queueUnless(next, id);
        return get(id);
    }

    /** Also stops it. */
    @Transactional
    public void delete(Person person, long id) {
        requireControl(person, id);
        sql.update("delete from backtest where id = ?", id);
        jobs.cancel(BacktestWorker.JOB, id);
    }

    public BacktestJob get(long id) {
        return sql.first(BacktestJob.SELECT + "where id = ?", BacktestJob::read, id)
                .orElseThrow(() -> Refusal.notFound("backtest"));
    }

    /** Newest first; an empty search finds all. */
    public Page<BacktestJob> search(String text, Page.Request page) {
        return Page.of(
                sql.list(
                        BacktestJob.SELECT + "where id < ? and title ilike ? order by id desc limit ?",
                        BacktestJob::read,
                        page.below(),
                        Sql.containing(text),
                        page.fetch()),
                page,
                BacktestJob::id);
    }

    /** Empty until it is done, and for a survey. */
    public Optional<BacktestResult> result(long id) {
        return stored(id, false).map(StoredBacktestResult.FORMAT::read);
    }

    /** Empty until it is done, and for a single series. */
    public Optional<SurveyResult> surveyResult(long id) {
        return stored(id, true).map(StoredSurveyResult.FORMAT::read);
    }

    /** The key of the question whose upgrade it replays. */
    public Optional<String> upgradeOf(long id) {
        return sql.first(
                        "select plan from backtest where id = ?",
                        row -> BacktestPlan.FORMAT.read(row.getString("plan")),
                        id)
                .flatMap(BacktestPlan::present)
                .map(BacktestPlan.Present::question);
    }

    /** One self-contained HTML page. */
    public String report(long id) {
        String title = get(id).title();
        return result(id)
                .map(found -> BacktestReport.html(title, found))
                .or(() -> surveyResult(id).map(found -> BacktestReport.html(title, found)))
                .orElseThrow(() -> Refusal.conflict("This backtest has no result yet."));
    }

    private Optional<String> stored(long id, boolean ofSurvey) {
        return sql.first(
                "select result from backtest where id = ? and state = 'DONE' and (plan @> '{\"survey\": true}') = ?",
                row -> row.getString("result"),
                id,
                ofSurvey);
    }

    public static boolean mayChange(Person person, BacktestJob job) {
        return job.accountId() == person.id() || person.roles().contains(Role.OPERATOR);
    }

    private boolean hasResponses(Question question) {
        return hasResponses(Long.toString(question.id()));
    }

    /** Takes the questions' ids as SQL. */
    private boolean hasResponses(String ids) {
        return sql.exists("""
                select from response s join round r on r.id = s.round_id
                where s.question_id in (%1$s) and r.published_at is not null and not r.withdrawn
                union all select from panel_response where question_id in (%1$s) limit 1""".formatted(ids));
    }

    private BacktestInput inputOf(Survey survey, SurveyTables tables, BacktestPlan plan) {
        BacktestFile items = new BacktestFile(Source.of("items.csv", tables.items(sql)), Choices.NONE);
        try (Snapshot snapshot = Snapshot.take(database, ExportFilter.parse(List.of(survey.key()), null, null))) {
            return new BacktestInput(
                    plan.ofSurvey(survey.terms().modelling().since()),
                    Map.of(
                            BacktestFile.Role.SERIES, exported(snapshot, tables.series(), LAST_OF_A_DAY),
                            BacktestFile.Role.PANEL, exported(snapshot, tables.panel(), Choices.NONE),
                            BacktestFile.Role.ITEMS, items));
        }
    }

    private BacktestInput inputOf(Question question, BacktestPlan plan) {
        try (Snapshot snapshot = Snapshot.take(database, ExportFilter.parse(List.of(question.key()), null, null))) {
            return new BacktestInput(
                    plan.about(
                            question.subject().target(),
                            question.subject().horizon(),
                            question.terms().modelling().since()),
                    exported(snapshot, InputTables.OBSERVATIONS, LAST_OF_A_DAY),
                    exported(snapshot, InputTables.RESPONSES, Choices.NONE));
        }
    }

    private BacktestJob start(Person person, String title, BacktestInput input) {
        Optional<Doubt> doubt = check(input);
        return get(QuarkusTransaction.joiningExisting().call(() -> store(person, title, input, doubt)));
    }

    private Optional<Doubt> check(BacktestInput input) {
        files.admit(input.sources());
        return input.check();
    }

    private long store(Person person, String title, BacktestInput input, Optional<Doubt> doubt) {
        sql.exists("select from account where id = ? for no key update", person.id());
        long unfinished = sql.queryLong(
                "select count(*) from backtest where account_id = ? and state not in ('DONE', 'FAILED')", person.id());
        if (unfinished >= MOST_UNFINISHED) {
            throw Refusal.conflict("You have " + MOST_UNFINISHED
                    + " unfinished backtests, which is the limit. Wait for one to end, or delete one.");
        }
        long id = sql.queryLong(
                "insert into backtest (account_id, title, state, plan, doubt) values (:personId, :title, :state, :plan::jsonb, :doubt) returning id",
                Params.of("personId", person.id())
                        .and("title", title + " (" + input.plan().inBrief() + ")")
                        .and("state", stateWith(doubt))
                        .and("plan", BacktestPlan.FORMAT.write(input.plan()))
                        .and("doubt", doubt.map(Doubt.FORMAT::write)));
        for (BacktestFile.Role role : input.files().keySet()) {
            BacktestFile file = input.file(role);
            sql.update(
                    "insert into backtest_file values (:id, :role, :name, :content, :choices::jsonb)",
                    Params.of("id", id)
                            .and("role", role)
                            .and("name", file.name())
                            .and("content", file.source().content())
                            .and("choices", StoredChoices.FORMAT.write(file.choices())));
        }
        queueUnless(doubt, id);
        return id;
    }

    private void queueUnless(Optional<Doubt> doubt, long id) {
        if (doubt.isEmpty()) {
            jobs.schedule(BacktestWorker.JOB, id, Duration.ZERO);
        }
    }

    private void requireControl(Person person, long id) {
        sql.exists("select from backtest where id = ? for update", id);
        if (!mayChange(person, get(id))) {
            throw Refusal.forbidden("Only an operator, or whoever started a backtest, can change it.");
        }
    }

    private static State stateWith(Optional<Doubt> doubt) {
        return doubt.isPresent() ? State.ASKING : State.QUEUED;
    }

    private BacktestFile exported(Snapshot snapshot, ExportTable table, Choices choices) {
        try {
            Path file = files.spool(snapshot.table(table)::writeCsv);
            if (Files.size(file) > Limits.FILE_BYTES) {
                throw Refusal.invalid(
                        "question",
                        "There are too many " + table.name()
                                + " for one backtest. Export a span of the rounds, and upload that.");
            }
            return new BacktestFile(Source.kept(table.name() + ".csv", file), choices);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
