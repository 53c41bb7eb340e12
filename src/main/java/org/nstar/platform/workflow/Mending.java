package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.nstar.engine.series.Series;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.forecasting.question.Question;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.forecasting.round.Round;
import org.nstar.platform.forecasting.round.Rounds;
import org.nstar.platform.forecasting.round.Transitions;
import org.nstar.platform.forecasting.series.Observations;
import org.nstar.platform.forecasting.series.SeriesCatalog;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.input.Texts;
import org.nstar.platform.time.ProductClock;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** Finds the rounds that rest on values which were revised since, and runs a round again. */
@ApplicationScoped
public class Mending {
    public static final int MOST = 200;

    private final Sql sql;
    private final Rounds rounds;
    private final Questions questions;
    private final Surveys surveys;
    private final Observations observations;
    private final Transitions transitions;
    private final Tasks tasks;
    private final Opening opening;
    private final AuditTrail trail;
    private final ProductClock clock;
    private final SeriesCatalog catalog;

    Mending(
            Sql sql,
            Rounds rounds,
            Questions questions,
            Surveys surveys,
            Observations observations,
            Transitions transitions,
            Tasks tasks,
            Opening opening,
            AuditTrail trail,
            ProductClock clock,
            SeriesCatalog catalog) {
        this.sql = sql;
        this.rounds = rounds;
        this.questions = questions;
        this.surveys = surveys;
        this.observations = observations;
        this.transitions = transitions;
        this.tasks = tasks;
        this.opening = opening;
        this.trail = trail;
        this.clock = clock;
        this.catalog = catalog;
    }

    /**
     * A round that a revision touches. Values are in the unit that people are asked in.
     *
     * @param from the value of its origin that it was forecast from, or will be
     * @param start the value that its origin has now, if that is another
     * @param outcome what the series now gives, if the round was settled at something else
     */
    public record Touched(
            Round round, Question question, OptionalDouble from, OptionalDouble start, OptionalDouble outcome) {
        public double asked(OptionalDouble value) {
            return question.subject().target().toAsked(value.orElseThrow());
        }
    }

    /** The touched rounds of one series in one wave, which are withdrawn together. */
    public record TouchedItem(String series, List<Touched> rounds) {
        public Touched first() {
            return rounds.get(0);
        }

        /** One that stands for all whose origin has another value now. */
        public Optional<Touched> outdated() {
            return rounds.stream().filter(one -> one.start().isPresent()).findFirst();
        }
    }

    /** Those touched by the last import that revised each series: the newest, up to {@link #MOST}. */
    public List<TouchedItem> touched(List<Long> seriesIds) {
        record Place(long waveId, long seriesId) {}
        List<Map.Entry<Place, Round>> candidates = sql.list(
                Round.SELECT + """
                where (r.decided_at is not null or r.state = 'PENDING') and not r.withdrawn and r.id in (
                    with revised as (
                        select series_id, period_index, rank() over (partition by series_id order by revision desc) as age
                        from observation o where series_id = any (:seriesIds) and exists (
                            select from observation first where (first.series_id, first.period_index, first.base)
                                = (o.series_id, o.period_index, o.base) and first.revision < o.revision))
                    select id from revised join round using (series_id)
                    where age = 1 and period_index between origin_index and target_index)
                order by r.id desc""",
                row -> Map.entry(new Place(row.getLong("wave_id"), row.getLong("series_id")), Round.read(row)),
                Params.of(
                        "seriesIds",
                        seriesIds.stream().mapToLong(Long::longValue).toArray()));
        Map<Long, Series> known = new HashMap<>();
        Map<Place, List<Round>> items = candidates.stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        return items.entrySet().stream()
                .map(item -> compare(
                        item.getValue(), known.computeIfAbsent(item.getKey().seriesId(), this::present)))
                .filter(item -> !item.isEmpty())
                .limit(MOST)
                .map(item -> new TouchedItem(
                        catalog.get(item.get(0).question().subject().seriesId()).name(), item))
                .toList();
    }

    /** What the series' values give for a round now, whichever release settled it. */
    public OptionalDouble outcomeNow(Round round) {
        Question question = questions.get(round.questionId());
        return compare(round, question, present(question.subject().seriesId())).outcome();
    }

    /**
     * Withdraws a round, with the others of its series in its wave, which were forecast from the same data. What they
     * published stays on record, and what was earned stays owed.
     *
     * @return the round that replaces it; none can once its series has a later value or its outcome is due
     */
    @Transactional
    public Optional<Round> withdraw(Actor actor, long roundId, String reason) {
        String checked = Texts.required("reason", "The reason", reason, 500);
        Round chosen = rounds.get(roundId);
        Survey survey = surveys.lock(questions.get(chosen.questionId()).survey().id());
        List<Round> item = rounds
                .lock(sql.ids(
                        "select id from round where (wave_id, series_id) = (select wave_id, series_id from round where id = ?)",
                        roundId))
                .stream()
                .filter(round -> round.state() != Round.State.SKIPPED && !round.withdrawn())
                .toList();
        if (item.stream().noneMatch(round -> round.id() == roundId)) {
            throw Refusal.conflict("This round was skipped, or has been withdrawn already.");
        }
        for (Round round : item) {
            transitions.withdraw(round, actor, checked);
            tasks.endRound(round.id());
            trail.record(actor, "round.withdrawn", "round:" + round.id(), checked);
        }
        return opening.reopen(survey, item)
                .map(waveId -> rounds.at(chosen.questionId(), chosen.origin()))
                .filter(round -> !round.withdrawn());
    }

    private Series present(long seriesId) {
        return observations.asOf(seriesId, clock.now()).orElseThrow();
    }

    private List<Touched> compare(List<Round> item, Series series) {
        return item.stream()
                .sorted(Comparator.comparingLong(Round::id))
                .map(round -> compare(round, questions.get(round.questionId()), series))
                .filter(one -> one.start().isPresent() || one.outcome().isPresent())
                .toList();
    }

    private Touched compare(Round round, Question question, Series series) {
        Question.Subject subject = question.subject();
        // A round that waits, as in a plan, will still be forecast from what was known when it opened.
        OptionalDouble from = round.decided()
                .map(decided -> OptionalDouble.of(decided.originValue()))
                .or(() ->
                        observations.asOf(subject.seriesId(), round.openedAt()).map(then -> then.value(round.origin())))
                .orElse(OptionalDouble.empty());
        return new Touched(
                round,
                question,
                from,
                ifOther(series.value(round.origin()), from),
                ifOther(subject.target().outcome(series, round.origin(), subject.horizon()), round.outcome()));
    }

    private static OptionalDouble ifOther(OptionalDouble now, OptionalDouble then) {
        return then.isPresent() && !now.equals(then) ? now : OptionalDouble.empty();
    }
}
