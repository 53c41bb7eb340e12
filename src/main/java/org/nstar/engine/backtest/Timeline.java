package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Period;
import org.nstar.engine.series.Series;

/**
 * The origins of a backtest.
 *
 * @param history before the first scored round: the panel's origins, and those whose hindcasts seed the price
 * @param cadence the usual number of periods from one round to the next
 * @param notes whole sentences on what was left out, and on revisions
 */
record Timeline(List<Round> history, List<Round> scored, int cadence, List<String> notes, BacktestOptions settings) {
    static final String POOL = "panel";

    /** @param responses by value, so that no draw depends on what forecasters are called */
    record Round(Period origin, List<PoolResponse> responses, OptionalDouble outcome) {}

    static Timeline of(Vintages vintages, Panel panel, BacktestOptions settings) {
        return of(vintages, panel, settings, 1);
    }

    /** Of one question in a survey of so many items. */
    static Timeline of(Vintages vintages, Panel panel, BacktestOptions settings, int items) {
        Series series = vintages.latest();
        NavigableMap<Period, List<PoolResponse>> responses = byOrigin(panel, series);
        settings.from().ifPresent(from -> requireFrequency(from, series, "The first origin"));
        settings.to().ifPresent(to -> requireFrequency(to, series, "The last origin"));
        Period earliest = series.first().plus(settings.history(series.frequency()));
        List<Round> history = new ArrayList<>();
        List<Round> scored = new ArrayList<>();
        int withoutHistory = 0;
        int withoutOutcome = 0;
        for (Period origin : responses.keySet()) {
            Round round = round(origin, responses, vintages, settings);
            if (settings.to().filter(origin::isAfter).isPresent()) {
                break;
            } else if (origin.isBefore(earliest)) {
                withoutHistory++;
            } else if (settings.from().filter(origin::isBefore).isPresent()) {
                series.value(origin).ifPresent(known -> history.add(round));
            } else if (series.value(origin).isEmpty() || round.outcome().isEmpty()) {
                withoutOutcome++;
            } else {
                scored.add(round);
            }
        }
        if (scored.isEmpty()) {
            throw nothingToScore(series, responses, settings);
        }
        Period first = scored.get(0).origin();
        int cadence = cadence(scored, settings.periods(series.frequency()));
        for (Period origin : EvidenceWindow.seedOrigins(vintages.at(first), first, cadence, items)) {
            if (!responses.containsKey(origin) && !origin.isBefore(earliest)) {
                history.add(round(origin, responses, vintages, settings));
            }
        }
        history.sort(Comparator.comparing(Round::origin));
        List<String> notes = new ArrayList<>();
        describeLeftOut(withoutHistory, "the series has too little history before them", notes);
        describeLeftOut(withoutOutcome, "the series lacks their origin or their outcome", notes);
        notes.add(revisions(vintages, scored));
        return new Timeline(history, scored, cadence, notes, settings);
    }

    /** Whether the outcome of a round has come by that origin. */
    boolean isSettled(Round round, Period origin) {
        return !settings.target().lastPeriod(round.origin(), settings.horizon()).isAfter(origin);
    }

    /** The most periods that a round waits for its outcome. */
    int periods() {
        return settings.periods(scored.get(0).origin().frequency());
    }

    /** History, then the scored rounds. */
    List<Round> all() {
        List<Round> all = new ArrayList<>(history);
        all.addAll(scored);
        return all;
    }

    private static Round round(
            Period origin,
            NavigableMap<Period, List<PoolResponse>> responses,
            Vintages vintages,
            BacktestOptions settings) {
        return new Round(
                origin,
                List.copyOf(responses.getOrDefault(origin, List.of())),
                vintages.outcome(settings.target(), origin, settings.horizon()));
    }

    static NavigableMap<Period, List<PoolResponse>> byOrigin(Panel panel, Series series) {
        if (panel.entries().isEmpty()) {
            throw new InvalidInputException("The panel has no responses, so there is nothing to replay.");
        }
        requireFrequency(panel.entries().get(0).origin(), series, "The panel's origin");
        NavigableMap<Period, List<PoolResponse>> responses = new TreeMap<>();
        for (Panel.Entry entry : panel.entries()) {
            responses
                    .computeIfAbsent(entry.origin(), origin -> new ArrayList<>())
                    .add(PoolResponse.of(entry, POOL));
        }
        responses.values().forEach(round -> round.sort(Comparator.comparingDouble(PoolResponse::value)));
        return responses;
    }

    private static void requireFrequency(Period period, Series series, String what) {
        if (period.frequency() != series.frequency()) {
            throw new InvalidInputException(what + " " + period + " is a "
                    + period.frequency().unit() + ", but the series is "
                    + series.frequency().label() + ". Write it like " + series.last() + ".");
        }
    }

    private static int cadence(List<Round> rounds, int horizon) {
        List<Integer> gaps = new ArrayList<>();
        for (int t = 1; t < rounds.size(); t++) {
            gaps.add(rounds.get(t).origin().periodsSince(rounds.get(t - 1).origin()));
        }
        gaps.sort(Comparator.naturalOrder());
        return gaps.isEmpty() ? horizon : gaps.get((gaps.size() - 1) / 2);
    }

    private static InvalidInputException nothingToScore(
            Series series, NavigableMap<Period, List<PoolResponse>> responses, BacktestOptions settings) {
        String bounds = settings.from().map(from -> " from " + from).orElse("")
                + settings.to().map(to -> " up to " + to).orElse("");
        return new InvalidInputException("No round" + bounds + " can be scored. The panel's origins run from "
                + responses.firstKey() + " to " + responses.lastKey() + " and the series from " + series.first()
                + " to "
                + series.last() + ". A round needs " + series.frequency().count(settings.history(series.frequency()))
                + " of the series before its origin, and the value "
                + series.frequency().count(settings.periods(series.frequency()))
                + " after it. Widen the span, shorten the horizon or give a longer series.");
    }

    private static void describeLeftOut(int rounds, String reason, List<String> notes) {
        if (rounds > 0) {
            notes.add("Rounds of the panel left out because " + reason + ": " + rounds + ".");
        }
    }

    private static String revisions(Vintages vintages, List<Round> scored) {
        long revised = scored.stream()
                .filter(round -> vintages.isRevisedAt(round.origin()))
                .count();
        if (revised == 0) {
            return "Each round saw the first release on file of its origin, and is scored on that of its outcome.";
        }
        if (revised == scored.size()) {
            return "This ran on revised data: the series has no vintages for these rounds, so the machines saw"
                    + " figures that people did not have at the time.";
        }
        return "The first " + revised + " rounds are older than the series' vintages and ran on revised data. The"
                + " others saw the first release on file.";
    }
}
