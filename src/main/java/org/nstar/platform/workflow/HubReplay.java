package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Target;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.fieldwork.wave.Waves;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Agenda;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.forecasting.series.Basis;
import org.nstar.platform.forecasting.series.Observation;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.jobs.JobKind;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;

/**
 * Plays an imported hub's rounds in their order. A series gets a value only once the rounds before it are published, so
 * that each is forecast, weighed and settled as a live one is.
 */
@ApplicationScoped
public class HubReplay {
    static final JobKind STEP = JobKind.named("replay-hub");

    private final Sql sql;
    private final Surveys surveys;
    private final Questions questions;
    private final SeriesCatalog catalog;
    private final Observations observations;
    private final Transitions transitions;
    private final Rounds rounds;
    private final Agenda agenda;
    private final OutsidePredictions predictions;
    private final Publishing publishing;
    private final ProductClock clock;
    private final Waves waves;

    HubReplay(
            Sql sql,
            Surveys surveys,
            Questions questions,
            SeriesCatalog catalog,
            Observations observations,
            Transitions transitions,
            Rounds rounds,
            Agenda agenda,
            OutsidePredictions predictions,
            Publishing publishing,
            ProductClock clock,
            Waves waves) {
        this.sql = sql;
        this.surveys = surveys;
        this.questions = questions;
        this.catalog = catalog;
        this.observations = observations;
        this.transitions = transitions;
        this.rounds = rounds;
        this.agenda = agenda;
        this.predictions = predictions;
        this.publishing = publishing;
        this.clock = clock;
        this.waves = waves;
    }

    /**
     * Takes the first step now, and keeps the others for the workflow.
     *
     * @param startsWithHistory whether the first step's values are the series' past; only that step has the position 0
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public void begin(long surveyId, List<HubStage> stages, boolean startsWithHistory) {
        int position = startsWithHistory ? 0 : 1;
        for (HubStage stage : stages) {
            sql.update(
                    "insert into hub_stage values (?, ?, ?::jsonb)",
                    surveyId,
                    position++,
                    HubStage.FORMAT.write(stage));
        }
        step(surveyId);
    }

    /** Stores what teams have said, by origin, of the rounds that wait for them. Returns how many forecasts that is. */
    @Transactional(Transactional.TxType.MANDATORY)
    public int post(long surveyId, Function<Period, List<HubStage.Said>> said) {
        return agenda.pending(surveyId).stream()
                .mapToInt(waveId -> post(waveId, said, false))
                .sum();
    }

    public boolean isUnderWay(long surveyId) {
        return sql.exists("select from hub_stage where survey_id = ? limit 1", surveyId);
    }

    /** Surveys that have a step left, and no round that waits for its machine. */
    List<Long> due() {
        return sql.ids("""
                select distinct survey_id from hub_stage h
                where not exists (select from round r join wave w on w.id = r.wave_id where w.survey_id = h.survey_id and r.state = 'PENDING')
                  and\s""" + STEP.isFree("h.survey_id") + " order by 1");
    }

    @Transactional
    void step(long surveyId) {
        Survey survey = surveys.lock(surveyId);
        if (!agenda.pending(surveyId).isEmpty()) {
            return;
        }
        sql.ids(
                        "select min(r.id) from round r join wave w on w.id = r.wave_id where w.survey_id = ? and r.state in ('COLLECTING', 'CLOSED') group by w.id",
                        surveyId)
                .forEach(roundId -> publishing.publishNow(Actor.SYSTEM, roundId));
        sql.first(
                        """
                delete from hub_stage where survey_id = :id and position = (select min(position) from hub_stage where survey_id = :id)
                returning position, content""",
                        row -> Map.entry(row.getInt("position"), HubStage.FORMAT.read(row.getString("content"))),
                        Params.of("id", surveyId))
                .ifPresent(stage -> {
                    store(stage.getValue(), stage.getKey() == 0);
                    stage.getValue()
                            .origin()
                            .ifPresent(origin -> open(survey, Period.parseLabel(origin), stage.getValue()));
                    surveys.startAfresh(surveyId);
                });
    }

    private void store(HubStage stage, boolean isHistory) {
        stage.values().stream()
                .collect(Collectors.groupingBy(HubStage.Value::seriesId, TreeMap::new, Collectors.toList()))
                .forEach((seriesId, values) -> {
                    SeriesInfo series = catalog.get(seriesId);
                    observations.record(
                            seriesId,
                            values.stream()
                                    .map(value -> {
                                        Period period = Period.parseLabel(value.period());
                                        return isHistory
                                                ? new Observation(
                                                        period,
                                                        value.value(),
                                                        series.expectedRelease(period),
                                                        Basis.ASSUMED)
                                                : new Observation(period, value.value(), clock.now(), Basis.REPLAYED);
                                    })
                                    .toList());
                });
    }

    private void open(Survey survey, Period origin, HubStage stage) {
        Instant now = clock.now();
        Set<Long> known = stage.values().stream()
                .filter(value -> value.period().equals(origin.label()))
                .map(HubStage.Value::seriesId)
                .collect(Collectors.toSet());
        List<Question> asked = questions.of(survey).stream()
                .filter(question -> question.state() == Question.State.ACTIVE
                        && known.contains(question.subject().seriesId()))
                .sorted(Comparator.comparingLong(Question::id))
                .toList();
        if (asked.isEmpty()) {
            return;
        }
        Optional<HubDeadlines> live = HubDeadlines.of(
                        survey,
                        surveys.hubDates(survey.id()),
                        origin,
                        catalog.get(known.iterator().next()).expectedRelease(origin.plus(1)),
                        now)
                .filter(deadlines -> !isUnderWay(survey.id()));
        long waveId = transitions.open(
                survey,
                origin,
                live.map(HubDeadlines::closes).orElseGet(() -> survey.schedule().closes(now)),
                asked.stream()
                        .map(question -> new Transitions.Planned(question, origin, Optional.empty()))
                        .toList());
        agenda.decideAt(waveId, live.map(HubDeadlines::teams).orElse(now));
        post(waveId, same -> stage.forecasts(), live.isEmpty());
    }

    private int post(long waveId, Function<Period, List<HubStage.Said>> said, boolean replayed) {
        Wave wave = waves.lock(waveId);
        Survey survey = surveys.get(wave.surveyId(), wave.version());
        List<String> teams = survey.terms().modelling().outside().machines();
        Map<Long, Question.Subject> subjects =
                questions.of(survey).stream().collect(Collectors.toMap(Question::id, Question::subject));
        List<OutsidePredictions.Post> posts = new ArrayList<>();
        rounds.ofWave(waveId, Round.State.PENDING).stream()
                .collect(Collectors.groupingBy(
                        Round::origin,
                        Collectors.toMap(round -> Objects.requireNonNull(subjects.get(round.questionId())), Round::id)))
                .forEach((origin, roundIds) -> {
                    for (HubStage.Said one : said.apply(origin)) {
                        Long roundId = roundIds.get(new Question.Subject(one.seriesId(), Target.LEVEL, one.horizon()));
                        if (roundId != null && teams.contains(one.team())) {
                            posts.add(new OutsidePredictions.Post(roundId, one.team(), one.prediction()));
                        }
                    }
                });
        predictions.store(posts, teams.size(), replayed);
        return posts.size();
    }
}
