package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.backtest.SurveyResult.AtBudget;
import org.nstar.engine.backtest.SurveyResult.Way;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.machine.ForecastInput;
import org.nstar.engine.machine.MachineFit;
import org.nstar.engine.machine.Prediction;
import org.nstar.engine.machine.TrainingContext;
import org.nstar.engine.series.PanelFit;
import org.nstar.engine.series.Period;

/**
 * Replays a survey walk-forward under one fund, through the same steps as live waves. Work is spread over the common
 * thread pool; the result does not depend on how, nor on the order of the series.
 */
public final class SurveyBacktest {
    /** Over all questions, history included. */
    public static final int MOST_ROUNDS = 250_000;

    /** Where no number of draws is given, they cover about this many rounds in all. */
    private static final int ROUNDS_DRAWN = 100_000;

    private static final int FEWEST_DRAWS = 2;

    /** The other budgets, and people alone, get this fraction of the draws. */
    private static final int DRAWS_FOR_EACH_OTHER = 5;

    private static final List<Double> BUDGETS = List.of(0.1, 0.25, 0.5, 1.0, 2.0, 3.0, 5.0);
    private static final int BATCH = 8;
    private static final int MOST_NOTES = 12;

    private record Planned(SurveySeries series, SortedMap<Integer, Timeline> horizons) {}

    private final SurveyOptions options;
    private final TrainingContext training;
    private final List<Planned> planned = new ArrayList<>();
    private final List<String> fileNotes;
    private final List<String> leftOut = new ArrayList<>();
    private final AtomicInteger done = new AtomicInteger();
    private int steps;

    /** Refuses at once if nothing can be replayed. A question that cannot is left out, and named in a note. */
    public SurveyBacktest(
            List<SurveySeries> survey, List<String> notes, SurveyOptions options, TrainingContext training) {
        this.options = options;
        this.training = training;
        this.fileNotes = notes;
        survey.stream().sorted(Comparator.comparing(SurveySeries::name)).forEach(series -> plan(series, survey.size()));
        requireSome(planned);
        long rounds = timelines()
                .mapToLong(timeline ->
                        timeline.history().size() + timeline.scored().size())
                .sum();
        if (rounds > MOST_ROUNDS) {
            throw new InvalidInputException("The survey has " + rounds + " rounds, and a backtest takes at most "
                    + MOST_ROUNDS + ". Give it fewer series, horizons or origins.");
        }
    }

    public SurveyResult run() {
        List<ReplayedItem> items = predict();
        SurveyScores scores = new SurveyScores(items);
        int rounds = timelines().mapToInt(timeline -> timeline.scored().size()).sum();
        int draws = options.draws()
                .orElse(Math.max(FEWEST_DRAWS, Math.min(BacktestOptions.USUAL_DRAWS, ROUNDS_DRAWN / rounds)));
        int fewer = Math.max(1, draws / DRAWS_FOR_EACH_OTHER);
        List<Double> others = BUDGETS.stream()
                .filter(budget -> budget <= options.maxPeople() && budget != options.budget())
                .toList();
        begin(2 * (draws + others.size() * fewer));
        List<Track> nstar = replay(items, options.budget(), false, draws);
        List<Track> even = replay(items, options.budget(), true, draws);
        List<Way> ways = new ArrayList<>();
        ways.add(scores.way("nstar", "The machine and the policy, within the budget", nstar, nstar));
        ways.add(scores.way("even", "The same budget, spread evenly over items and waves", even, nstar));
        ways.add(scores.way("machine", "The machine alone", scores.machine(), nstar));
        for (int k = 1; k <= options.maxPeople(); k++) {
            String who = k == 1 ? "One person" : "The mean of " + k + " people";
            ways.add(scores.way("always-" + k, who + " for every item and wave", peopleAlone(items, k, fewer), nstar));
        }
        List<AtBudget> budgets = new ArrayList<>(List.of(atBudget(options.budget(), nstar, even, scores)));
        others.forEach(budget -> budgets.add(
                atBudget(budget, replay(items, budget, false, fewer), replay(items, budget, true, fewer), scores)));
        budgets.sort(Comparator.comparingDouble(AtBudget::budget));
        SortedSet<Period> origins = SurveyReplay.origins(items);
        return new SurveyResult(
                items.size(),
                origins.size(),
                origins.first(),
                origins.last(),
                options.machine().name(),
                WavePolicy.NSTAR.name(),
                options.budget(),
                options.maxPeople(),
                draws,
                options.seed(),
                scores.isWeighted(),
                ways,
                budgets,
                SurveyVerdict.of(ways, misfits()),
                notes());
    }

    private void plan(SurveySeries series, int items) {
        SortedMap<Integer, Timeline> horizons = new TreeMap<>();
        series.panels().forEach((horizon, panel) -> {
            BacktestOptions settings = options.of(series.target(), horizon);
            try {
                horizons.put(horizon, Timeline.of(series.vintages(), panel, settings, items));
            } catch (InvalidInputException e) {
                leftOut.add("'" + series.name() + "' at horizon " + horizon + " was left out. " + e.getMessage());
            }
        });
        if (!horizons.isEmpty()) {
            planned.add(new Planned(series, horizons));
        }
    }

    /** The series whose responses do not seem to be about their target, at half of their horizons or more. */
    private List<String> misfits() {
        return planned.stream()
                .map(Planned::series)
                .filter(series -> series.panels().size()
                        <= 2
                                * series.panels().entrySet().stream()
                                        .flatMap(panel -> PanelFit.doubt(
                                                panel.getValue(),
                                                series.vintages().latest(),
                                                series.target(),
                                                panel.getKey())
                                                .stream())
                                        .count())
                .map(series -> series.name() + " (" + series.target().label() + ")")
                .toList();
    }

    private void requireSome(List<?> items) {
        if (items.isEmpty()) {
            throw new InvalidInputException(("No series can be replayed. "
                            + leftOut.stream().findFirst().orElse(""))
                    .strip());
        }
    }

    private Stream<Timeline> timelines() {
        return planned.stream().flatMap(item -> item.horizons().values().stream());
    }

    private List<ReplayedItem> predict() {
        begin(planned.stream().mapToInt(item -> origins(item).size()).sum());
        List<ReplayedItem> items = new ArrayList<>();
        for (Planned item : planned) {
            try {
                items.add(predict(item));
            } catch (InvalidInputException e) {
                leftOut.add("'" + item.series().name() + "' was left out. " + e.getMessage());
            }
        }
        requireSome(items);
        return items;
    }

    /** The machine is fitted once at each origin, for all the horizons asked there. */
    private ReplayedItem predict(Planned item) {
        SurveySeries series = item.series();
        String step = "Forecasting with " + options.machine().name();
        TrainingContext quiet = new TrainingContext(
                training.store(), (name, fraction) -> training.progress().report(step, (double) done.get() / steps));
        Map<Map.Entry<Period, Integer>, Prediction> predictions = new ConcurrentHashMap<>();
        origins(item).entrySet().stream().toList().parallelStream().forEach(asked -> {
            ForecastInput input =
                    new ForecastInput(series.vintages().at(asked.getKey()), series.target(), 1, options.seed());
            MachineFit fit = options.machine().fit(input.within(series.bounds()), quiet);
            asked.getValue()
                    .forEach(horizon ->
                            predictions.put(Map.entry(asked.getKey(), horizon), fit.predict(series.target(), horizon)));
            advance(step);
        });
        List<ReplayedItem.Horizon> horizons = new ArrayList<>();
        item.horizons()
                .forEach((horizon, timeline) -> horizons.add(new ReplayedItem.Horizon(
                        horizon,
                        timeline,
                        timeline.all().stream()
                                .map(round -> predictions.get(Map.entry(round.origin(), horizon)))
                                .toList())));
        return new ReplayedItem(series.name(), series.weight(), horizons);
    }

    private static SortedMap<Period, List<Integer>> origins(Planned item) {
        SortedMap<Period, List<Integer>> origins = new TreeMap<>();
        item.horizons()
                .forEach((horizon, timeline) -> timeline.all()
                        .forEach(round -> origins.computeIfAbsent(round.origin(), origin -> new ArrayList<>())
                                .add(horizon)));
        return origins;
    }

    private List<Track> replay(List<ReplayedItem> items, double budget, boolean evenly, int draws) {
        return summed(draws, draw -> {
            List<Track> tracks = new SurveyReplay(items, options.maxPeople(), budget, draw)
                    .run(evenly, () -> report("Replaying the waves"));
            done.incrementAndGet();
            return tracks;
        });
    }

    private List<Track> peopleAlone(List<ReplayedItem> items, int k, int draws) {
        List<Track> tracks = new ArrayList<>();
        for (ReplayedItem item : items) {
            for (ReplayedItem.Horizon horizon : item.horizons()) {
                PeopleAlone people = new PeopleAlone(k, horizon.timeline(), horizon.scored());
                List<Timeline.Round> rounds = horizon.timeline().scored();
                Track track = summed(
                                draws,
                                draw -> List.of(people.track(rounds.stream()
                                        .map(round -> draw.of(item.name()).people(round, k))
                                        .toList())))
                        .get(0);
                tracks.add(track.withSquaredErrors(people.squaredErrors()));
            }
        }
        return tracks;
    }

    /** Draws are summed in order after each batch, which bounds the memory and fixes the rounding. */
    private List<Track> summed(int draws, Function<Draw, List<Track>> oneDraw) {
        List<Track> totals = new ArrayList<>();
        for (int first = 0; first < draws; first += BATCH) {
            List<List<Track>> batch = IntStream.range(first, Math.min(first + BATCH, draws))
                    .parallel()
                    .mapToObj(number -> oneDraw.apply(Draw.numbered(number, options.seed())))
                    .toList();
            for (List<Track> tracks : batch) {
                if (totals.isEmpty()) {
                    totals.addAll(tracks);
                } else {
                    IntStream.range(0, tracks.size()).forEach(q -> totals.get(q).absorb(tracks.get(q)));
                }
            }
        }
        return totals;
    }

    private static AtBudget atBudget(double budget, List<Track> nstar, List<Track> even, SurveyScores scores) {
        return new AtBudget(budget, scores.meanResponses(nstar), scores.relativeRmse(nstar), scores.relativeRmse(even));
    }

    private void begin(int count) {
        done.set(0);
        steps = count;
    }

    private void advance(String step) {
        done.incrementAndGet();
        report(step);
    }

    private void report(String step) {
        training.progress().report(step, (double) done.get() / steps);
    }

    /** A note that all questions have is said once. */
    private List<String> notes() {
        Map<String, Set<String>> seriesByNote = new LinkedHashMap<>();
        planned.forEach(item -> item.horizons()
                .values()
                .forEach(timeline -> timeline.notes()
                        .forEach(note -> seriesByNote
                                .computeIfAbsent(note, same -> new LinkedHashSet<>())
                                .add(item.series().name()))));
        List<String> own = new ArrayList<>(leftOut);
        List<String> notes = new ArrayList<>(fileNotes);
        seriesByNote.forEach((note, series) -> {
            if (series.size() == planned.size()) {
                notes.add(note);
            } else {
                series.forEach(name -> own.add(name + ": " + note));
            }
        });
        notes.addAll(own.subList(0, Math.min(own.size(), MOST_NOTES)));
        if (own.size() > MOST_NOTES) {
            notes.add("Further notes on single series, not shown: " + (own.size() - MOST_NOTES) + ".");
        }
        return notes;
    }
}
