package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nstar.engine.Note;
import org.nstar.engine.distribution.Distribution;
import org.nstar.engine.machine.Mixture;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.db.DistributionColumns;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Row;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Modelling;
import org.nstar.platform.fieldwork.survey.Terms;
import org.nstar.platform.forecasting.question.Questions;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.time.ProductClock;

/** What models outside nstar post for a pending round. */
@ApplicationScoped
public class OutsidePredictions {

    private final Sql sql;
    private final Rounds rounds;
    private final Questions questions;
    private final ProductClock clock;

    OutsidePredictions(Sql sql, Rounds rounds, Questions questions, ProductClock clock) {
        this.sql = sql;
        this.rounds = rounds;
        this.questions = questions;
        this.clock = clock;
    }

    /** The pending rounds that name this machine and have no post from it, oldest first. */
    public Page<Round> awaiting(String machine, Page.Request page) {
        List<Round> found = sql.list(
                Round.SELECT + """
                join wave w on w.id = r.wave_id join survey_version v on (v.survey_id, v.version) = (w.survey_id, w.version)
                where r.state = 'PENDING' and r.id > :above and v.terms #> '{modelling,outside,machines}' @> to_jsonb(:machine::text)
                    and not exists (select from outside_prediction where round_id = r.id and machine = :machine)
                order by r.id limit :limit""",
                Round::read,
                Params.of("above", page.above()).and("machine", machine).and("limit", page.fetch()));
        return Page.of(found, page, Round::id);
    }

    /** Replaces that machine's earlier post. Once every outside machine has posted, the round waits no longer; its wave waits for all its rounds. */
    @Transactional
    public void post(long roundId, String machine, Prediction prediction) {
        Round round = rounds.lock(roundId);
        List<String> expected = questions
                .get(round.questionId(), round.version())
                .terms()
                .modelling()
                .outside()
                .machines();
        if (!expected.contains(machine)) {
            throw Refusal.invalid(
                    "machine",
                    "This round awaits no outside machine named '" + machine + "'. "
                            + (expected.isEmpty()
                                    ? "Add it to the question for later rounds."
                                    : "It awaits " + String.join(", ", expected) + "."));
        }
        if (round.state() != Round.State.PENDING) {
            throw Refusal.conflict("This round is " + round.state().label() + ", so it is too late for a prediction.");
        }
        store(List.of(new Post(roundId, machine, prediction)), expected.size(), false);
    }

    /** One machine's prediction for one round. */
    public record Post(long roundId, String machine, Prediction prediction) {}

    /**
     * Stores posts that the caller has checked, under the lock of their waves.
     *
     * @param awaited how many machines each round waits for
     * @param replayed whether they come after their deadline, from a hub's files
     */
    @Transactional(Transactional.TxType.MANDATORY)
    public void store(List<Post> posts, int awaited, boolean replayed) {
        Instant now = clock.now();
        sql.batch(
                """
                insert into outside_prediction (round_id, machine, mean, variance, posted_at, levels, quantiles, replayed)
                values (:roundId, :machine, :mean, :variance, :now, :levels, :quantiles, :replayed)
                on conflict (round_id, machine) do update set mean = excluded.mean, variance = excluded.variance,
                    posted_at = excluded.posted_at, levels = excluded.levels, quantiles = excluded.quantiles""",
                posts,
                post -> DistributionColumns.with(
                                Params.of("roundId", post.roundId()),
                                Optional.of(post.prediction().distribution()))
                        .and("machine", post.machine())
                        .and("mean", post.prediction().mean())
                        .and("variance", post.prediction().variance())
                        .and("now", now)
                        .and("replayed", replayed));
        sql.update(
                """
                update round r set due_at = least(due_at, :now)
                where id = any (:ids) and (select count(*) from outside_prediction where round_id = r.id) = :awaited""",
                Params.of("now", now)
                        .and("ids", posts.stream().mapToLong(Post::roundId).toArray())
                        .and("awaited", awaited));
    }

    /** From a row of the table {@code outside_prediction}. */
    public static Prediction read(Row row) {
        Prediction normal = new Prediction(row.getDouble("mean"), row.getDouble("variance"), row.getString("machine"));
        return DistributionColumns.read(row)
                .map(normal::withDistribution)
                .orElse(normal)
                .withNotes(row.getBoolean("replayed") ? List.of(Note.of("noteReplayed")) : List.of());
    }

    /** The round's machine forecast from the built-in machine and those that have posted, naming any that are late. They are
     * mixed, unless the combiner pools distributions in another way, and keep to the bounds of the series.
     */
    public Prediction joined(long roundId, Terms terms, Prediction builtIn) {
        Modelling.Outside outside = terms.modelling().outside();
        if (outside.machines().isEmpty()) {
            return builtIn;
        }
        Map<String, Prediction> posted = posted(roundId);
        List<Prediction> parts = new ArrayList<>(outside.alone() && !posted.isEmpty() ? List.of() : List.of(builtIn));
        List<Note> notes = new ArrayList<>();
        for (String machine : outside.machines()) {
            Prediction prediction = posted.get(machine);
            if (prediction == null) {
                notes.add(Note.of("noteOutsideLate", machine));
            } else {
                parts.add(prediction);
            }
        }
        Prediction mixed = Mixture.of(parts);
        notes.addAll(mixed.notes());
        Distribution pooled = terms.hiring()
                .pooling()
                .map(pooling ->
                        pooling.of(parts.stream().map(Prediction::distribution).toList()))
                .orElse(mixed.distribution())
                .within(builtIn.distribution().bounds());
        return pooled.equals(mixed.distribution()) || posted.isEmpty()
                ? mixed.withNotes(notes)
                : new Prediction(
                        terms.hiring().pooling().isPresent()
                                ? pooled.mean()
                                : pooled.bounds().clamp(mixed.mean()),
                        terms.hiring().pooling().isPresent() ? pooled.variance() : mixed.variance(),
                        mixed.machine(),
                        notes,
                        mixed.models(),
                        pooled);
    }

    private Map<String, Prediction> posted(long roundId) {
        return sql
                .list(
                        "select * from outside_prediction where round_id = ?",
                        row -> Map.entry(row.getString("machine"), read(row)),
                        roundId)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
