package org.nstar.engine.hiring.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nstar.engine.Note;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Decision.Ground;
import org.nstar.engine.hiring.Estimate;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Intervals;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.errors.CrowdErrors;
import org.nstar.engine.hiring.errors.MachineErrors;
import org.nstar.engine.hiring.paper.PaperRule.Plan;

/** The paper's rule. It ignores cost, short of the allowance, and takes people as interchangeable, cheapest first. */
public final class PaperPolicy implements Policy {
    private final String name;
    private final Supplier<MomentEstimator> estimator;
    private final @Nullable PaperEvidence kept;

    public PaperPolicy(String name, Supplier<MomentEstimator> estimator) {
        this(name, estimator, null);
    }

    private PaperPolicy(String name, Supplier<MomentEstimator> estimator, @Nullable PaperEvidence kept) {
        this.name = name;
        this.estimator = estimator;
        this.kept = kept;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Policy remembering() {
        return new PaperPolicy(name, estimator, new PaperEvidence(estimator));
    }

    @Override
    public Decision decide(PolicyInput input) {
        List<Note> notes = new ArrayList<>();
        Estimate estimate = estimate(input, notes);
        PaperRule rule = new PaperRule(input.machine().variance(), estimate.moments());
        List<Integer> queue = cheapestFirst(input);
        List<Decision.Option> curve = new ArrayList<>();
        int affordable = 0;
        long cost = 0;
        for (int n = 0; n <= queue.size(); n++) {
            cost += n == 0 ? 0 : input.pools().get(queue.get(n - 1)).cost();
            affordable = cost <= input.allowance().available() ? n : affordable;
            curve.add(new Decision.Option(n, rule.with(n).expectedMse(), cost));
        }
        Plan plan = rule.best(affordable, 0);
        Ground ground = Ground.BEST_VALUE;
        if (rule.best(input.maxPeople(), 0).n() > plan.n()) {
            ground = rule.best(queue.size(), 0).n() > plan.n() ? Ground.BUDGET : Ground.CAPACITY;
        }
        int[] people = new int[input.pools().size()];
        queue.subList(0, plan.n()).forEach(pool -> people[pool]++);
        double each = (1 - plan.machineWeight()) / Math.max(plan.n(), 1);
        List<Decision.Hire> hires = new ArrayList<>();
        for (int p = 0; p < people.length; p++) {
            hires.add(new Decision.Hire(input.pools().get(p).pool(), people[p], people[p] * each, estimate));
        }
        return new Decision(
                name,
                hires,
                plan.machineWeight(),
                expectedMse(plan, input, notes),
                curve,
                ground,
                0,
                plan.n() > 0 ? 1 : 0,
                MachineErrors.usualStatedVariance(input),
                notes);
    }

    @Override
    public Forecast combine(PolicyInput input, List<PoolResponse> given) {
        List<Note> notes = new ArrayList<>();
        PaperRule rule =
                new PaperRule(input.machine().variance(), estimate(input, notes).moments());
        Plan plan = rule.with(given.size());
        if (plan.expectedMse() > rule.machineVariance() * (1 + 1e-9)) {
            notes.add(Note.of("noteTooFewHarm"));
            plan = rule.with(0);
        }
        double each = (1 - plan.machineWeight()) / Math.max(given.size(), 1);
        double mean = plan.machineWeight() * input.machine().mean();
        Map<String, Double> weights = new HashMap<>();
        for (PoolResponse response : given) {
            mean += each * response.value();
            weights.merge(response.pool(), each, Double::sum);
        }
        double variance = expectedMse(plan, input, notes);
        double reach = Intervals.NORMAL_80 * Math.sqrt(variance);
        return new Forecast(mean, variance, mean - reach, mean + reach, plan.machineWeight(), weights, notes);
    }

    private Estimate estimate(PolicyInput input, List<Note> notes) {
        PaperEvidence evidence = kept == null ? new PaperEvidence(estimator) : kept;
        evidence.read(input.past());
        Optional<Moments> learned = evidence.moments(notes);
        Moments moments = learned.orElseGet(() -> prior(input));
        return new Estimate(
                moments, Optional.empty(), evidence.bias(), evidence.rounds(), evidence.responses(), learned.isEmpty());
    }

    private static Moments prior(PolicyInput input) {
        double usual = MachineErrors.of(input).usual();
        return input.pools().stream()
                .sorted(Comparator.comparingLong(PoolTerms::cost))
                .flatMap(pool -> pool.prior().stream())
                .findFirst()
                .orElseGet(() -> CrowdErrors.standard(usual).moments());
    }

    /** The pool of the first person to hire, of the second, and so on. */
    private static List<Integer> cheapestFirst(PolicyInput input) {
        List<PoolTerms> pools = input.pools();
        List<Integer> queue = new ArrayList<>();
        for (int pool : IntStream.range(0, pools.size())
                .boxed()
                .sorted(Comparator.comparingLong(p -> pools.get(p).cost()))
                .toList()) {
            for (int i = 0; i < pools.get(pool).capacity() && queue.size() < input.maxPeople(); i++) {
                queue.add(pool);
            }
        }
        return queue;
    }

    private static double expectedMse(Plan plan, PolicyInput input, List<Note> notes) {
        if (plan.expectedMse() >= 0) {
            return plan.expectedMse();
        }
        notes.add(Note.of("noteNegativeError"));
        return input.machine().variance();
    }
}
