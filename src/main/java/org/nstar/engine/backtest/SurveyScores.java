package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.nstar.engine.backtest.SurveyResult.OnQuestion;
import org.nstar.engine.backtest.SurveyResult.Way;
import org.nstar.engine.series.Period;

/** Sums a survey's questions up, each against its machine. */
final class SurveyScores {
    /** Keeps a geometric mean finite where a forecast was exact. */
    private static final double LEAST_RATIO = 1e-6;

    private record Scored(ReplayedItem item, ReplayedItem.Horizon horizon) {}

    private final List<ReplayedItem> items;
    private final List<Scored> questions = new ArrayList<>();
    private final List<Track> machine = new ArrayList<>();

    SurveyScores(List<ReplayedItem> items) {
        this.items = items;
        for (ReplayedItem item : items) {
            for (ReplayedItem.Horizon horizon : item.horizons()) {
                questions.add(new Scored(item, horizon));
                machine.add(Track.ofMachine(horizon.scored(), horizon.timeline().scored()));
            }
        }
    }

    boolean isWeighted() {
        return items.stream().anyMatch(item -> item.weight().isPresent());
    }

    List<Track> machine() {
        return machine;
    }

    /** Takes a track for each question, item by item, of this way and of {@code nstar}. */
    Way way(String name, String description, List<Track> tracks, List<Track> nstar) {
        List<OnQuestion> each = new ArrayList<>();
        double covered = 0;
        int rounds = 0;
        for (int q = 0; q < tracks.size(); q++) {
            Track track = tracks.get(q);
            ReplayedItem.Horizon horizon = questions.get(q).horizon();
            int scored = horizon.timeline().scored().size();
            each.add(new OnQuestion(
                    questions.get(q).item().name(),
                    horizon.periods(),
                    scored,
                    track.rmse(),
                    track.crps(),
                    track.meanResponses(),
                    track.coverage()));
            covered += scored * track.coverage();
            rounds += scored;
        }
        return new Way(
                name,
                description,
                relativeRmse(tracks),
                relative(tracks, Track::crps),
                meanResponses(tracks),
                covered / rounds,
                pValue(tracks, nstar),
                each);
    }

    double relativeRmse(List<Track> tracks) {
        return relative(tracks, Track::rmse);
    }

    /** One response covers all of an item's horizons, so it counts once. */
    double meanResponses(List<Track> tracks) {
        Map<Map.Entry<String, Period>, Double> asked = new LinkedHashMap<>();
        for (int q = 0; q < tracks.size(); q++) {
            List<Timeline.Round> rounds = questions.get(q).horizon().timeline().scored();
            for (int t = 0; t < rounds.size(); t++) {
                asked.merge(
                        Map.entry(questions.get(q).item().name(), rounds.get(t).origin()),
                        tracks.get(q).responses(t),
                        Math::max);
            }
        }
        return asked.values().stream().mapToDouble(count -> count).average().orElseThrow();
    }

    private double relative(List<Track> tracks, ToDoubleFunction<Track> error) {
        double logarithms = 0;
        int compared = 0;
        double squares = 0;
        double machineSquares = 0;
        for (int q = 0; q < tracks.size(); q++) {
            double own = error.applyAsDouble(tracks.get(q));
            double alone = error.applyAsDouble(machine.get(q));
            squares += stake(q) * own * own;
            machineSquares += stake(q) * alone * alone;
            if (alone > 0) {
                logarithms += Math.log(Math.max(LEAST_RATIO, own / alone));
                compared++;
            }
        }
        if (machineSquares == 0) {
            return 1;
        }
        return isWeighted() ? Math.sqrt(squares / machineSquares) : Math.exp(logarithms / compared);
    }

    private double stake(int question) {
        double usual = machine.get(question).rmse();
        double weight = questions.get(question).item().weight().orElse(usual > 0 ? 1 / usual : 0);
        return weight * weight;
    }

    private OptionalDouble pValue(List<Track> tracks, List<Track> nstar) {
        int overlap = questions.stream()
                .map(Scored::horizon)
                .mapToInt(horizon -> (horizon.periods() + horizon.timeline().cadence() - 1)
                        / horizon.timeline().cadence())
                .max()
                .orElseThrow();
        return Track.pValue(lossByWave(nstar), lossByWave(tracks), overlap);
    }

    private double[] lossByWave(List<Track> tracks) {
        SortedMap<Period, Double> losses = new TreeMap<>();
        for (int q = 0; q < tracks.size(); q++) {
            double[] squares = tracks.get(q).squaredErrors();
            double stake = stake(q);
            for (int t = 0; t < squares.length; t++) {
                losses.merge(
                        questions.get(q).horizon().timeline().scored().get(t).origin(),
                        stake * squares[t],
                        Double::sum);
            }
        }
        return losses.values().stream().mapToDouble(loss -> loss).toArray();
    }
}
