package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.nstar.engine.series.Period;
import org.nstar.format.hub.HubCalendar;
import org.nstar.format.hub.ModelOutput;
import org.nstar.format.table.Source;
import org.nstar.format.table.Text;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.HubNames;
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
import org.nstar.platform.input.Refusal;

/** Takes a team's model-output file as its predictions for a survey's pending rounds. */
@ApplicationScoped
public class TeamFiles {
    private final Sql sql;
    private final Surveys surveys;
    private final Questions questions;
    private final Agenda agenda;
    private final Waves waves;
    private final Rounds rounds;
    private final OutsidePredictions predictions;

    TeamFiles(
            Sql sql,
            Surveys surveys,
            Questions questions,
            Agenda agenda,
            Waves waves,
            Rounds rounds,
            OutsidePredictions predictions) {
        this.sql = sql;
        this.surveys = surveys;
        this.questions = questions;
        this.agenda = agenda;
        this.waves = waves;
        this.rounds = rounds;
        this.predictions = predictions;
    }

    /**
     * What a file came to.
     *
     * @param missing how many of its wave's rounds it has no forecast for
     * @param notes whole sentences on what was left out
     */
    public record Receipt(int stored, int missing, List<String> notes) {}

    /** Stores all that the survey asks for, in place of the team's earlier forecasts of the same, or nothing. */
    @Transactional
    public Receipt post(Survey survey, String machine, Source file) {
        HubNames names = HubNames.of(sql, survey.id());
        Map<ModelOutput.Task, Round> awaited = awaited(survey, machine, names);
        String onlyTarget = awaited.keySet().iterator().next().place().target();
        ModelOutput output = ModelOutput.read(file, names.calendar().dateColumn(), onlyTarget);
        List<OutsidePredictions.Post> posts = new ArrayList<>();
        Set<Long> waveIds = new HashSet<>();
        List<String> unasked = new ArrayList<>();
        for (ModelOutput.Forecast forecast : output.forecasts()) {
            Round round = awaited.get(forecast.task());
            if (round == null) {
                unasked.add(forecast.task().toString());
                continue;
            }
            forecast.targetDate()
                    .filter(date -> !Period.containing(round.targetPeriod().frequency(), date)
                            .equals(round.targetPeriod()))
                    .ifPresent(date -> {
                        throw Refusal.invalid(
                                "file",
                                forecast.task() + " is for "
                                        + round.targetPeriod().inWords() + ", and the file dates it " + date + ".");
                    });
            posts.add(new OutsidePredictions.Post(round.id(), machine, forecast.by(machine)));
            waveIds.add(round.waveId());
        }
        if (posts.isEmpty()) {
            throw Refusal.invalid(
                    "file",
                    "The file has no quantiles that are awaited now, as are those of "
                            + awaited.keySet().iterator().next() + "."
                            + (unasked.isEmpty() ? "" : " It starts with " + unasked.get(0) + "."));
        }
        predictions.store(
                posts,
                waveIds.stream()
                        .mapToInt(id -> teams(waves.get(id)).size())
                        .max()
                        .orElseThrow(),
                false);
        List<String> notes = new ArrayList<>();
        if (!unasked.isEmpty()) {
            notes.add("Left out as not awaited: " + Text.list(unasked) + ".");
        }
        if (output.otherRows() > 0) {
            notes.add("Rows that are not quantiles of steps ahead were left out: " + output.otherRows() + ".");
        }
        return new Receipt(
                posts.size(),
                (int) awaited.values().stream()
                                .filter(round -> waveIds.contains(round.waveId()))
                                .count()
                        - posts.size(),
                notes);
    }

    /** Locks the waves. Never empty. */
    private Map<ModelOutput.Task, Round> awaited(Survey survey, String machine, HubNames names) {
        Map<Long, Question.Subject> subjects =
                questions.of(survey).stream().collect(Collectors.toMap(Question::id, Question::subject));
        HubCalendar calendar = names.calendar();
        Map<ModelOutput.Task, Round> awaited = new LinkedHashMap<>();
        for (long waveId : agenda.pending(survey.id())) {
            if (teams(waves.lock(waveId)).contains(machine)) {
                for (Round round : rounds.ofWave(waveId, Round.State.PENDING)) {
                    Question.Subject subject = Objects.requireNonNull(subjects.get(round.questionId()));
                    awaited.put(
                            new ModelOutput.Task(
                                    calendar.roundDate(round.origin()),
                                    names.place(subject.seriesId(), subject.target(), subject.horizon()),
                                    calendar.horizon(round.origin(), subject.lastPeriod(round.origin()))),
                            round);
                }
            }
        }
        if (awaited.isEmpty()) {
            throw survey.terms().modelling().outside().machines().contains(machine)
                    ? Refusal.conflict(
                            "No round of this survey awaits a file now. The last has been decided, and the next opens with the next values.")
                    : Refusal.invalid(
                            "machine",
                            "This survey awaits no model named '" + machine
                                    + "'. Check its spelling, or ask an operator to add it to the survey's outside machines.");
        }
        return awaited;
    }

    private List<String> teams(Wave wave) {
        return surveys.get(wave.surveyId(), wave.version())
                .terms()
                .modelling()
                .outside()
                .machines();
    }
}
