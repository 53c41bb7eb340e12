package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.Note;
import org.nstar.engine.backtest.BacktestResult.Result;
import org.nstar.engine.hiring.Assumptions;
import org.nstar.engine.hiring.PastRound;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.machine.Machine;
import org.nstar.engine.machine.Machines;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.Panel;

/**
 * Replays a series and a panel walk-forward, through the same policies as live rounds. Work is spread over the common
 * thread pool; the result does not depend on how.
 */
public final class Backtest {
    /** Draws are summed in order after each batch, which bounds the memory and fixes the rounding. */
    private static final int BATCH = 20;

    private static final int MOST_MACHINE_NOTES = 5;

    private final Vintages vintages;
    private final BacktestOptions settings;
    private final TrainingContext context;
    private final List<String> panelNotes;
    private final Timeline timeline;

    /** Refuses at once what cannot be replayed. The context keeps trained models and hears of progress. */
    public Backtest(Vintages vintages, Panel panel, BacktestOptions settings, TrainingContext context) {
        this.vintages = vintages;
        this.settings = settings;
        this.context = context;
        this.panelNotes = panel.notes();
        this.timeline = Timeline.of(vintages, panel, settings);
    }

    /** What the chosen policy did in one draw, round by round. Draw 0 has the settings' own seed. */
    public List<ReplayedRound> replay(int draw) {
        List<Prediction> predictions = predict(settings.machine(), timeline.all());
        return new PolicyReplay(
                        timeline, predictions, settings, settings.budget(), Draw.numbered(draw, settings.seed()))
                .follow(settings.policy());
    }

    /** The machine and the policy that a question has now, to be compared with those of the settings. */
    public record Present(Machine machine, Policy policy) {}

    public BacktestResult run() {
        return run(Optional.empty());
    }

    /** With present methods, there is also the result {@code present}, under the same budget. */
    public BacktestResult run(Optional<Present> present) {
        List<Prediction> machine = predict(settings.machine(), timeline.all());
        List<Prediction> scored = machine.subList(timeline.history().size(), machine.size());
        List<Prediction> paper = settings.paperMachine()
                .map(lstm -> predict(lstm, timeline.all()))
                .orElse(List.of());
        List<PeopleAlone> people = IntStream.rangeClosed(1, settings.maxPeople())
                .mapToObj(k -> new PeopleAlone(k, timeline, scored))
                .toList();
        Map<String, Track> tracks = allDraws(machine, paper, people);
        Track nstar = Objects.requireNonNull(tracks.get("nstar"));

        List<Result> results = new ArrayList<>();
        results.add(result(
                "nstar",
                "The machine and the policy " + settings.policy().name() + ", within the budget",
                nstar,
                nstar));
        results.add(result("random", "The same spend, in rounds chosen by chance", tracks, nstar));
        present.ifPresent(methods -> results.add(result(
                "present",
                "The question as it is, with " + methods.machine().name() + " and "
                        + methods.policy().name(),
                follow(methods),
                nstar)));
        if (!paper.isEmpty()) {
            results.add(result("paper", "The paper's LSTM, estimator and rule, with no budget", tracks, nstar));
        }
        results.add(result("machine", "The machine alone", alone(scored), nstar));
        results.add(result("arma", "ARMA(1,1) alone", alone("arma"), nstar));
        results.add(result("naive", "The last known value", alone("naive"), nstar));
        for (int k = 1; k <= people.size(); k++) {
            String description = (k == 1 ? "One person" : "The mean of " + k + " people") + " in every round";
            Track track = Objects.requireNonNull(tracks.get("always-" + k))
                    .withSquaredErrors(people.get(k - 1).squaredErrors());
            results.add(result("always-" + k, description, track, nstar));
        }
        return new BacktestResult(
                scored.size(),
                timeline.scored().get(0).origin(),
                timeline.scored().get(scored.size() - 1).origin(),
                settings.target().label(),
                settings.horizon(),
                settings.machine().name(),
                settings.policy().name(),
                settings.budget(),
                settings.maxPeople(),
                settings.draws(),
                settings.seed(),
                results,
                Verdict.of(results),
                Assumptions.check(everythingKnown(machine), timeline.periods()),
                notes(scored),
                points(scored, nstar));
    }

    private Map<String, Track> allDraws(List<Prediction> machine, List<Prediction> paper, List<PeopleAlone> people) {
        Map<String, Track> totals = new LinkedHashMap<>();
        for (int first = 0; first < settings.draws(); first += BATCH) {
            int end = Math.min(first + BATCH, settings.draws());
            List<Map<String, Track>> batch = IntStream.range(first, end)
                    .parallel()
                    .mapToObj(number -> oneDraw(Draw.numbered(number, settings.seed()), machine, paper, people))
                    .toList();
            batch.forEach(tracks -> tracks.forEach((name, track) -> totals.merge(name, track, Track::absorb)));
            context.progress().report("Replaying the rounds", (double) end / settings.draws());
        }
        return totals;
    }

    private Track follow(Present methods) {
        List<Prediction> predictions = predict(methods.machine(), timeline.all());
        return IntStream.range(0, settings.draws())
                .mapToObj(number -> {
                    context.progress().report("Replaying the present methods", (double) number / settings.draws());
                    PolicyReplay replay = new PolicyReplay(
                            timeline, predictions, settings, settings.budget(), Draw.numbered(number, settings.seed()));
                    return Track.of(replay.follow(methods.policy()), timeline.scored());
                })
                .reduce(Track::absorb)
                .orElseThrow();
    }

    private Map<String, Track> oneDraw(
            Draw draw, List<Prediction> machine, List<Prediction> paper, List<PeopleAlone> people) {
        Map<String, Track> tracks = new LinkedHashMap<>();
        List<ReplayedRound> chosen =
                new PolicyReplay(timeline, machine, settings, settings.budget(), draw).follow(settings.policy());
        tracks.put("nstar", Track.of(chosen, timeline.scored()));
        tracks.put(
                "random",
                new PolicyReplay(timeline, machine, settings, settings.budget(), draw)
                        .shuffle(chosen, settings.policy()));
        if (!paper.isEmpty()) {
            PolicyReplay unlimited = new PolicyReplay(timeline, paper, settings, settings.maxPeople(), draw);
            tracks.put("paper", Track.of(unlimited.follow(Policies.named("paper")), timeline.scored()));
        }
        List<List<PoolResponse>> drawn = timeline.scored().stream()
                .map(round -> draw.people(round, settings.maxPeople()))
                .toList();
        for (int k = 1; k <= people.size(); k++) {
            tracks.put("always-" + k, people.get(k - 1).track(drawn));
        }
        return tracks;
    }

    private List<Prediction> predict(Machine machine, List<Timeline.Round> rounds) {
        return Predictions.of(machine, rounds, vintages, settings, context);
    }

    private Track alone(String machine) {
        return alone(predict(Machines.named(machine), timeline.scored()));
    }

    private Track alone(List<Prediction> predictions) {
        return Track.ofMachine(predictions, timeline.scored());
    }

    private Result result(String name, String description, Map<String, Track> tracks, Track nstar) {
        return result(name, description, Objects.requireNonNull(tracks.get(name)), nstar);
    }

    private Result result(String name, String description, Track track, Track nstar) {
        int overlap = (timeline.periods() + timeline.cadence() - 1) / timeline.cadence();
        OptionalDouble pValue = Track.pValue(nstar.squaredErrors(), track.squaredErrors(), overlap);
        return new Result(
                name, description, track.rmse(), track.meanResponses(), track.coverage(), track.crps(), pValue);
    }

    private List<PastRound> everythingKnown(List<Prediction> machine) {
        List<Timeline.Round> all = timeline.all();
        return IntStream.range(0, all.size())
                .mapToObj(t -> new PastRound(
                        all.get(t).origin(),
                        machine.get(t).mean(),
                        machine.get(t).variance(),
                        all.get(t).responses(),
                        1,
                        all.get(t).outcome(),
                        OptionalDouble.empty()))
                .toList();
    }

    private List<String> notes(List<Prediction> scored) {
        List<String> ofMachine = scored.stream()
                .flatMap(prediction -> prediction.notes().stream())
                .map(Note::toString)
                .distinct()
                .toList();
        int more = ofMachine.size() - MOST_MACHINE_NOTES;
        return Stream.of(
                        timeline.notes(),
                        panelNotes,
                        ofMachine.subList(0, Math.min(ofMachine.size(), MOST_MACHINE_NOTES)),
                        more > 0
                                ? List.of("Further remarks of the machine, not shown: " + more + ".")
                                : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    private List<BacktestResult.Point> points(List<Prediction> scored, Track nstar) {
        List<BacktestResult.Point> points = new ArrayList<>();
        for (int t = 0; t < scored.size(); t++) {
            Timeline.Round round = timeline.scored().get(t);
            points.add(new BacktestResult.Point(
                    round.origin(),
                    round.outcome().orElseThrow(),
                    scored.get(t).mean(),
                    scored.get(t).variance(),
                    PoolResponse.mean(round.responses()),
                    nstar.mean(t),
                    nstar.low(t),
                    nstar.high(t),
                    nstar.responses(t)));
        }
        return points;
    }
}
