package org.nstar.engine.combine;

import static java.util.stream.Collectors.joining;
import static org.nstar.engine.combine.Parameter.MEMORY;
import static org.nstar.engine.combine.Parameter.PRIOR;
import static org.nstar.engine.combine.Parameter.SHARE;
import static org.nstar.engine.combine.Parameter.SHRINKAGE;
import static org.nstar.engine.combine.Parameter.TRIM;
import static org.nstar.engine.combine.Parameter.WINDOW;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.nstar.engine.Figures;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.MethodName;
import org.nstar.engine.OfferedMethod;
import org.nstar.engine.distribution.Pooling;

/** Every combiner, by name. */
public final class Combiners {
    /** Published forecasts name their method, so a change of any result needs a new version beside this one. */
    private static final int VERSION = 1;

    private static final List<Kind> KINDS = List.of(
            new Kind("mean", set -> trimmed(0)),
            new Kind("median", set -> trimmed(0.5)),
            new Kind("trimmed-mean", set -> trimmed(set.applyAsDouble(TRIM)), TRIM),
            new Kind("best", set -> top(set.applyAsDouble(PRIOR), 0), PRIOR, WINDOW),
            new Kind("top-share", set -> top(set.applyAsDouble(PRIOR), set.applyAsDouble(SHARE)), SHARE, PRIOR, WINDOW),
            new Kind("inverse-mse", set -> PastMse.inverse(set.applyAsDouble(PRIOR)), PRIOR, WINDOW),
            new Kind("inverse-rank", set -> inverseRank(set.applyAsDouble(PRIOR)), PRIOR, WINDOW),
            new Kind("outperformance", set -> new Outperformance(set.applyAsDouble(SHARE)), SHARE, WINDOW),
            new Kind("after", set -> new After(1), WINDOW),
            new Kind("after-s", set -> new After(set.applyAsDouble(MEMORY)), MEMORY, WINDOW),
            new Kind("last-period", set -> LastPeriod::new),
            new Kind("min-variance", set -> MinVariance.shrunk(0), WINDOW),
            new Kind("min-variance-shrunk", set -> MinVariance.shrunk(set.applyAsDouble(SHRINKAGE)), SHRINKAGE, WINDOW),
            new Kind("min-variance-nonnegative", set -> MinVariance.nonNegative(), WINDOW),
            new Kind("regression", set -> new Regression(), WINDOW),
            new Kind("mlpol", set -> MlPol::new, WINDOW));

    private static final List<OfferedMethod> FOR_CHANGING_CROWD = List.of(
            new OfferedMethod("mean", "Everybody counts the same."),
            new OfferedMethod("median", "The middle response, which no wild one can move far."),
            new OfferedMethod("trimmed-mean", "The mean without the highest and the lowest fifth."),
            new OfferedMethod(
                    "inverse-mse(prior=4)", "More weight for smaller past errors; a short record counts for less."),
            new OfferedMethod("inverse-rank(prior=4)", "Weights of 1, 1/2, 1/3 and so on, in order of past accuracy."),
            new OfferedMethod("top-share(prior=4)", "The quarter with the smallest past errors, and any newcomers."),
            new OfferedMethod("best(prior=4)", "The forecaster with the smallest past errors, and any newcomers."),
            new OfferedMethod("outperformance", "More weight for having often been in the best quarter of a round."),
            new OfferedMethod("after", "Weight moves quickly to those whose errors stay small."),
            new OfferedMethod("after-s", "Weight moves quickly to those whose errors stay small, and old rounds fade."),
            new OfferedMethod("mlpol", "More weight for those whom it would have paid to follow more."));

    /** They pool whole distributions. Given numbers alone, they are the mean or the median. */
    private static final List<Kind> POOLINGS = Stream.of(Pooling.values())
            .map(pooling -> new Kind(pooling.label(), set -> trimmed(pooling == Pooling.QUANTILE_MEDIAN ? 0.5 : 0)))
            .toList();

    private static final List<OfferedMethod> OF_DISTRIBUTIONS = List.of(
            new OfferedMethod("quantile-mean", "The mean of everybody's quantiles, which keeps their width."),
            new OfferedMethod("quantile-median", "The median of everybody's quantiles, as forecast hubs take it."),
            new OfferedMethod("linear-pool", "The mean of everybody's probabilities, widened by their disagreement."));

    private record Kind(
            String name, Function<ToDoubleFunction<Parameter>, WeightingRule> rule, List<Parameter> parameters) {
        Kind(String name, Function<ToDoubleFunction<Parameter>, WeightingRule> rule, Parameter... parameters) {
            this(name, rule, List.of(parameters));
        }
    }

    private Combiners() {}

    /** One of each kind, with its default parameters. */
    public static List<Combiner> all() {
        return KINDS.stream().map(kind -> build(kind, Map.of())).toList();
    }

    /** Those that need no rounds shared by everybody, give no negative weight, and stay within the responses. */
    public static List<OfferedMethod> forChangingCrowd() {
        return FOR_CHANGING_CROWD;
    }

    /** Those that can weigh a round's responses: {@link #forChangingCrowd}, and those that pool distributions. */
    public static List<OfferedMethod> forRounds() {
        return Stream.concat(FOR_CHANGING_CROWD.stream(), OF_DISTRIBUTIONS.stream())
                .toList();
    }

    /** Reads {@code inverse-mse}, {@code inverse-mse@1}, {@code inverse-mse(window=12)} and the like. */
    public static Combiner named(String name) {
        MethodName wanted = MethodName.parse(name, "combiner", "median or inverse-mse(window=12)");
        Kind kind = Stream.concat(KINDS.stream(), POOLINGS.stream())
                .filter(candidate -> candidate.name().equals(wanted.kind()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("'" + name + "' is not a combiner. Choose one of "
                        + KINDS.stream().map(Kind::name).collect(joining(", "))
                        + ", with any settings as in inverse-mse(window=12)."));
        if (!wanted.accepts(VERSION)) {
            throw new InvalidInputException("This release does not have '" + name + "'. Use " + kind.name() + "@"
                    + VERSION + ", or upgrade nstar.");
        }
        wanted.allowOnly(kind.parameters().stream().map(Parameter::name).toList());
        return build(kind, wanted.settings());
    }

    private static Combiner build(Kind kind, Map<String, String> given) {
        ToDoubleFunction<Parameter> set = parameter -> parameter.in(given);
        SortedMap<String, String> unusual = new TreeMap<>();
        for (Parameter parameter : kind.parameters()) {
            if (set.applyAsDouble(parameter) != parameter.byDefault()) {
                unusual.put(parameter.name(), Figures.plain(set.applyAsDouble(parameter)));
            }
        }
        String name = new MethodName(kind.name(), "", unusual).withVersion(VERSION);
        return new NamedCombiner(name, kind.rule().apply(set), (int) set.applyAsDouble(WINDOW));
    }

    private static WeightingRule trimmed(double share) {
        return past -> (who, forecasts) -> Weights.proportionalTo(Ranks.middle(forecasts, share));
    }

    private static WeightingRule top(double prior, double share) {
        return PastMse.rule(prior, mse -> Ranks.smallest(mse, share));
    }

    private static WeightingRule inverseRank(double prior) {
        return PastMse.rule(prior, mse -> PastMse.reciprocals(Ranks.of(mse)));
    }
}
