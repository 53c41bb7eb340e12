package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.hiring.policies.CombinerPolicy;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.MachineFit;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.ProgressListener;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Target;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.OutsidePredictions;
import org.nstar.platform.forecasting.round.PastRounds;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.StoredModels;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.forecasting.series.SeriesInfo;
import org.nstar.platform.workflow.WaveForecasts.Predicted;

/** Has the machines forecast a wave, and gathers its evidence. It holds no transaction, since training can take hours. */
@ApplicationScoped
@Transactional(Transactional.TxType.NEVER)
class Predicting {
    private final Rounds rounds;
    private final Questions questions;
    private final Observations observations;
    private final KnownData known;
    private final StoredModels models;
    private final OutsidePredictions outside;
    private final PastRounds pastRounds;
    private final SeriesCatalog catalog;

    Predicting(
            Rounds rounds,
            Questions questions,
            Observations observations,
            KnownData known,
            StoredModels models,
            OutsidePredictions outside,
            PastRounds pastRounds,
            SeriesCatalog catalog) {
        this.rounds = rounds;
        this.questions = questions;
        this.observations = observations;
        this.known = known;
        this.models = models;
        this.outside = outside;
        this.pastRounds = pastRounds;
        this.catalog = catalog;
    }

    /** A round that cannot be forecast does not stop the others. If none can, the first cause is thrown. */
    WaveForecasts of(Survey survey, Wave wave, ProgressListener progress) {
        Map<Long, Question> byId =
                questions.of(survey).stream().collect(Collectors.toMap(Question::id, question -> question));
        Function<Round, Question> questionOf = round -> Objects.requireNonNull(byId.get(round.questionId()));
        List<List<Round>> pending = List.copyOf(rounds.ofWave(wave.id(), Round.State.PENDING).stream()
                .collect(Collectors.groupingBy(
                        round -> questionOf.apply(round).subject().seriesId(), LinkedHashMap::new, Collectors.toList()))
                .values());
        Map<Long, Long> revisions = new ConcurrentHashMap<>();
        Map<Long, String> failures = new ConcurrentSkipListMap<>();
        Map<Long, SeriesInfo> series = catalog.among(byId.values().stream()
                .map(question -> question.subject().seriesId())
                .toList());
        AtomicInteger begun = new AtomicInteger();
        List<List<Predicted>> items = pending.parallelStream()
                .map(item -> {
                    progress.report("Forecasting", (double) begun.getAndIncrement() / pending.size());
                    return predict(
                            item, pending.size(), questionOf, series, models.context(progress), revisions, failures);
                })
                .filter(predicted -> !predicted.isEmpty())
                .toList();
        WaveForecasts found = new WaveForecasts(items, failures, revisions);
        if (found.items().isEmpty() && !found.failures().isEmpty()) {
            throw new InvalidInputException(found.failures().values().iterator().next());
        }
        return found;
    }

    /** The rounds of an item share their series and origin, and so one fit. It adds to the last two arguments. */
    private List<Predicted> predict(
            List<Round> item,
            int items,
            Function<Round, Question> questionOf,
            Map<Long, SeriesInfo> series,
            TrainingContext training,
            Map<Long, Long> revisions,
            Map<Long, String> failures) {
        Question first = questionOf.apply(item.get(0));
        Modelling modelling = first.terms().modelling();
        ForecastInput data;
        try {
            data = known.forecastInput(
                    first, item.get(0), seriesId -> revisions.computeIfAbsent(seriesId, observations::revision));
        } catch (InvalidInputException e) {
            item.forEach(round -> failures.put(round.id(), String.valueOf(e.getMessage())));
            return List.of();
        }
        Machine named = Machines.named(modelling.machine());
        MachineFit fit = named.fit(data, training);
        PastRounds.Hindcasting hindcasting = PastRounds.Hindcasting.by(named, data, training, items);
        String seriesKey =
                Objects.requireNonNull(series.get(first.subject().seriesId())).key();
        PastRounds.Stored stored = pastRounds.read(item.stream().map(questionOf).toList(), data.origin());
        Policy policy = first.terms().hiring().toPolicy();
        MachineFit naive = Machines.named("naive").fit(data, training);
        List<Predicted> predicted = new ArrayList<>();
        for (Round round : item) {
            Question question = questionOf.apply(round);
            Target target = question.subject().target();
            int horizon = question.subject().horizon();
            try {
                ForecastInput input = data.asking(target, horizon);
                Prediction builtIn = fit.predict(target, horizon);
                Prediction machine = outside.joined(round.id(), question.terms(), builtIn);
                List<PastRound> past =
                        pastRounds.before(stored, question, input, machine, round.openedAt(), hindcasting);
                int periods = target.isCalendar()
                        ? horizon * round.origin().frequency().periodsPerYear()
                        : horizon;
                predicted.add(new Predicted(
                        round,
                        question,
                        input,
                        builtIn,
                        machine,
                        naive.predict(target, horizon),
                        QuestionEvidence.of(seriesKey, periods, past),
                        needed(past, policy)));
            } catch (InvalidInputException e) {
                failures.put(round.id(), String.valueOf(e.getMessage()));
            }
        }
        return predicted;
    }

    private static List<PastRound> needed(List<PastRound> past, Policy policy) {
        if (Policies.ofWaves(policy).isEmpty()) {
            return past;
        }
        return policy instanceof CombinerPolicy combined ? List.copyOf(combined.trackRecord(past)) : List.of();
    }
}
