package org.nstar.platform.forecasting.round;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.nstar.engine.Note;
import org.nstar.engine.machine.Mixture;
import org.nstar.engine.machine.OutsidePrediction;
import org.nstar.engine.machine.Prediction;
import org.nstar.platform.db.Page;
import org.nstar.platform.db.Params;
import org.nstar.platform.db.Sql;
import org.nstar.platform.fieldwork.survey.Modelling;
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
        sql.update(
                """
                insert into outside_prediction values (:roundId, :machine, :mean, :variance, :now) on conflict (round_id, machine)
                do update set mean = excluded.mean, variance = excluded.variance, posted_at = excluded.posted_at""",
                Params.of("roundId", roundId)
                        .and("machine", machine)
                        .and("mean", prediction.mean())
                        .and("variance", prediction.variance())
                        .and("now", clock.now()));
        if (posted(roundId).size() == expected.size()) {
            sql.update("update round set due_at = least(due_at, ?) where id = ?", clock.now(), roundId);
        }
    }

    /** The round's machine forecast from the built-in machine and those that have posted, naming any that are late. */
    public Prediction joined(long roundId, Modelling.Outside outside, Prediction builtIn) {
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
        return mixed.withNotes(notes);
    }

    private Map<String, Prediction> posted(long roundId) {
        return sql
                .list(
                        "select * from outside_prediction where round_id = ?",
                        row -> Map.entry(
                                row.getString("machine"),
                                OutsidePrediction.of(
                                        row.getString("machine"), row.getDouble("mean"), row.getDouble("variance"))),
                        roundId)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
