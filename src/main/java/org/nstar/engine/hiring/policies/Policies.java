package org.nstar.engine.hiring.policies;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.nstar.engine.InvalidInputException;
import org.nstar.engine.MethodName;
import org.nstar.engine.OfferedMethod;
import org.nstar.engine.combine.Combiner;
import org.nstar.engine.combine.Combiners;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.paper.MomentEstimator;
import org.nstar.engine.hiring.paper.PaperPolicy;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.engine.hiring.weighing.HiringRules;
import org.nstar.engine.hiring.weighing.WeighingPolicy;

/** The policies that can be chosen by name. */
public final class Policies {
    private static final int MOST_FIXED = 999_999;
    private static final String BY_VALUE =
            "Spends the budget where people are expected to help most, and weighs them by their record.";
    private static final String FIXED =
            "Asks the same number of people in every round, and weighs them by their record.";

    /** A newer version of a policy goes above the older, which stays so that old decisions can be recomputed. */
    private static final List<Kind> KINDS = List.of(
            new Kind("nstar", 2, BY_VALUE, name -> WavePolicy.NSTAR),
            new Kind("nstar", 1, BY_VALUE, name -> new WeighingPolicy(name.withVersion(1), HiringRules::byValue)),
            new Kind(
                    "paper",
                    1,
                    "The rule of Miyoshi and Matsubara: a simple average, and no regard for cost until it runs out.",
                    name -> new PaperPolicy(name.withVersion(1), MomentEstimator::paper)),
            new Kind(
                    "paper-pooled",
                    1,
                    "The same rule, with moments that suit people who answer only once or twice.",
                    name -> new PaperPolicy(name.withVersion(1), MomentEstimator::pooled)),
            new Kind("fixed(n=3)", 2, FIXED, name -> fixed(name.whole("n", 3, 0, MOST_FIXED))),
            new Kind("fixed(n=3)", 1, FIXED, name -> firstFixed(name.whole("n", 3, 0, MOST_FIXED))));

    /** @param offered its name, with an example of each setting */
    private record Kind(String offered, int version, String description, Function<MethodName, Policy> maker) {}

    private Policies() {}

    /** The policy used where none is chosen. */
    public static Policy standard() {
        return named("nstar");
    }

    /** Asks n people in every round, as far as N_max, the pools and the allowance let it. */
    public static Policy fixed(int n) {
        return WavePolicy.fixed(n);
    }

    /** The policy behind this one that decides a whole wave at once. Others decide each round by itself. */
    public static Optional<WavePolicy> ofWaves(Policy policy) {
        Policy hiring = policy instanceof CombinerPolicy combined ? combined.hiring() : policy;
        return hiring instanceof WavePolicy waves ? Optional.of(waves) : Optional.empty();
    }

    private static Policy firstFixed(int n) {
        return new WeighingPolicy("fixed(n=" + n + ")@1", (beliefs, teams) -> HiringRules.fixed(n, beliefs, teams));
    }

    /**
     * Hires as the policy does, but weighs the machine and the answers by one of {@link Combiners#forRounds}.
     * It is named like {@code nstar@2+median@1}.
     */
    public static Policy withCombiner(Policy policy, String combinerName) {
        Combiner combiner = Combiners.named(combinerName);
        List<String> offered =
                Combiners.forRounds().stream().map(OfferedMethod::name).toList();
        if (offered.stream().noneMatch(name -> kind(name).equals(kind(combiner.label())))) {
            throw new InvalidInputException("The combiner " + combiner.label()
                    + " needs the same forecasters in every round. Choose one of " + String.join(", ", offered) + ".");
        }
        return new CombinerPolicy(policy instanceof CombinerPolicy combined ? combined.hiring() : policy, combiner);
    }

    /** Takes a versioned name, or a bare one for the newest version. A combiner may follow a plus sign. */
    public static Policy named(String name) {
        int plus = name.indexOf('+');
        if (plus >= 0) {
            return withCombiner(named(name.substring(0, plus)), name.substring(plus + 1));
        }
        MethodName wanted = parse(name);
        Kind kind = KINDS.stream()
                .filter(candidate ->
                        parse(candidate.offered()).kind().equals(wanted.kind()) && wanted.accepts(candidate.version()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("There is no policy named '" + name + "'. Choose one of "
                        + choices().stream().map(OfferedMethod::name).collect(Collectors.joining(", ")) + "."));
        wanted.allowOnly(List.copyOf(parse(kind.offered()).settings().keySet()));
        return kind.maker().apply(wanted);
    }

    /** The default first. */
    public static List<OfferedMethod> choices() {
        return KINDS.stream()
                .map(kind -> new OfferedMethod(kind.offered(), kind.description()))
                .distinct()
                .toList();
    }

    private static MethodName parse(String name) {
        return MethodName.parse(name, "policy", "nstar or fixed(n=3)");
    }

    private static String kind(String combinerName) {
        return MethodName.parse(combinerName, "combiner", "median").kind();
    }
}
