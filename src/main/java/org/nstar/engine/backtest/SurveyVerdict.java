package org.nstar.engine.backtest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nstar.engine.Figures;
import org.nstar.engine.backtest.SurveyResult.OnQuestion;
import org.nstar.engine.backtest.SurveyResult.Way;

/** Says in plain words what the replay of a survey shows, including where nstar loses. */
final class SurveyVerdict {
    private static final int MOST_NAMED = 5;

    private SurveyVerdict() {}

    /**
     * @param ways {@code nstar}, {@code even}, {@code machine}, and then people alone
     * @param misfits the series whose responses seem to be in another unit, which puts the answer in doubt
     */
    static List<String> of(List<Way> ways, List<String> misfits) {
        List<String> sentences = new ArrayList<>(findings(ways));
        if (!misfits.isEmpty()) {
            int more = misfits.size() - MOST_NAMED;
            sentences.add(
                    1,
                    "This may mislead, since the responses do not fit the target of "
                            + String.join(", ", misfits.subList(0, Math.min(misfits.size(), MOST_NAMED)))
                            + (more > 0 ? " and " + more + " more" : "")
                            + ". Check their unit. A table of items gives each series its own target.");
        }
        return sentences;
    }

    private static List<String> findings(List<Way> ways) {
        Way nstar = ways.get(0);
        Way even = ways.get(1);
        Way machine = ways.get(2);
        if (nstar.meanResponses() == 0) {
            return List.of("Nobody was hired, so the forecasts are the machine's.");
        }
        List<String> sentences = new ArrayList<>();
        boolean helped = Verdict.beats(nstar.relativeRmse(), 1);
        boolean sure = Verdict.isSignificant(machine.pValue());
        sentences.add(
                helped
                        ? sure ? "People help on this data." : "People seem to help on this data."
                        : "People do not help on this data.");
        String chance = machine.pValue().stream()
                .mapToObj(p ->
                        (sure ? ", which is significant (" : ", which could be chance (") + Figures.chance(p) + ")")
                .findFirst()
                .orElse("");
        sentences.add(
                "With " + responses(nstar) + " for each item and wave, the error is " + against(nstar) + chance + ".");
        if (helped) {
            sentences.add("Choosing where to ask "
                    + (Verdict.beats(nstar.relativeRmse(), even.relativeRmse()) ? "paid" : "did not pay")
                    + ": with the budget spread evenly, it is " + against(even) + ".");
            unhelped(nstar, machine).ifPresent(sentences::add);
        }
        ways.stream()
                .skip(3)
                .min(Comparator.comparingDouble(Way::relativeRmse))
                .filter(best -> Verdict.beats(best.relativeRmse(), Math.min(1, nstar.relativeRmse())))
                .ifPresent(best ->
                        sentences.add("With " + responses(best) + " and no machine, it is " + against(best) + "."));
        return sentences;
    }

    private static Optional<String> unhelped(Way nstar, Way machine) {
        Map<String, List<Double>> ratios = new LinkedHashMap<>();
        for (int q = 0; q < nstar.questions().size(); q++) {
            OnQuestion own = nstar.questions().get(q);
            double alone = machine.questions().get(q).rmse();
            if (own.meanResponses() > 0 && alone > 0) {
                ratios.computeIfAbsent(own.series(), series -> new ArrayList<>())
                        .add(own.rmse() / alone);
            }
        }
        List<String> names = ratios.entrySet().stream()
                .filter(item -> item.getValue().stream()
                                .mapToDouble(ratio -> ratio)
                                .average()
                                .orElseThrow()
                        >= 1)
                .map(Map.Entry::getKey)
                .toList();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("People did not help on "
                + (names.size() > MOST_NAMED
                        ? names.size() + " of the " + ratios.size() + " series that they were asked about"
                        : String.join(", ", names))
                + ".");
    }

    private static String responses(Way way) {
        String count = Figures.rounded(Math.max(0.01, Math.round(100 * way.meanResponses()) / 100.0));
        return count + (count.equals("1") ? " response" : " responses");
    }

    private static String against(Way way) {
        String percent = Figures.decimals(100 * Math.abs(way.relativeRmse() - 1), 1);
        return percent.equals("0.0")
                ? "the same as the machine's"
                : percent + "% " + (way.relativeRmse() < 1 ? "below" : "above") + " the machine's";
    }
}
