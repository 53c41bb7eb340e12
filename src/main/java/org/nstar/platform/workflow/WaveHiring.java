package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.nstar.engine.hiring.Allowance;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Policy;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.learning.Learning;
import org.nstar.engine.hiring.learning.QuestionEvidence;
import org.nstar.engine.hiring.policies.CombinerPolicy;
import org.nstar.engine.hiring.policies.Policies;
import org.nstar.engine.hiring.wave.Demand;
import org.nstar.engine.hiring.wave.Funding;
import org.nstar.engine.hiring.wave.ItemDecision;
import org.nstar.engine.hiring.wave.ItemRound;
import org.nstar.engine.hiring.wave.WaveDecision;
import org.nstar.engine.hiring.wave.WaveItem;
import org.nstar.engine.hiring.wave.WavePolicy;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.forecasting.round.RoundBasis;
import org.nstar.platform.forecasting.round.RoundInputs;
import org.nstar.platform.forecasting.round.WaveGains;
import org.nstar.platform.money.fund.BudgetBalance;
import org.nstar.platform.money.fund.Budgets;
import org.nstar.platform.workflow.WaveForecasts.Predicted;

/** Puts a wave before its policy: what has been learned, what the fund allows, and what else the fund must pay for. */
@ApplicationScoped
class WaveHiring {
    /** A round with its decision, and what is kept of how that came about. */
    record DecidedRound(Predicted predicted, Decision decision, RoundInputs.Kept kept) {}

    /**
     * A wave's items, each with its rounds.
     *
     * @param whole empty under a policy that decides round by round
     */
    record DecidedWave(List<List<DecidedRound>> items, Optional<WaveDecision> whole) {}

    private final PolicyInputs policyInputs;
    private final RoundInputs inputs;
    private final Surveys surveys;
    private final WaveGains gains;
    private final Budgets budgets;

    WaveHiring(PolicyInputs policyInputs, RoundInputs inputs, Surveys surveys, WaveGains gains, Budgets budgets) {
        this.policyInputs = policyInputs;
        this.inputs = inputs;
        this.surveys = surveys;
        this.gains = gains;
        this.budgets = budgets;
    }

    /** The caller holds the fund's lock. */
    DecidedWave decide(Survey survey, Wave wave, WaveForecasts forecasts, BudgetBalance balance) {
        Pace pace = Pace.of(survey, balance.budget(), wave.openedAt());
        Allowance allowance = pace.allowance(balance.left(), budgets.available(survey.fund(), wave.openedAt()));
        Policy policy = survey.terms().hiring().toPolicy();
        Optional<WavePolicy> ofWaves = Policies.ofWaves(policy);
        if (ofWaves.isEmpty()) {
            return inTurn(policy, forecasts, allowance);
        }
        Learning learning = learn(survey, wave, forecasts);
        List<PoolTerms> pools = policyInputs.poolTerms(survey.terms().hiring());
        List<WaveItem> items = forecasts.items().stream()
                .map(item -> item(survey, item, pools, learning))
                .toList();
        WaveDecision whole = ofWaves.get().decide(items, funding(survey, pace, balance, allowance));
        List<List<DecidedRound>> decided = IntStream.range(0, items.size())
                .mapToObj(i -> rounds(
                        policy,
                        forecasts.items().get(i),
                        items.get(i),
                        whole.items().get(i),
                        allowance))
                .toList();
        return new DecidedWave(decided, Optional.of(whole));
    }

    private Learning learn(Survey survey, Wave wave, WaveForecasts forecasts) {
        long[] poolIds = survey.terms().hiring().pools().stream()
                .mapToLong(PoolOffer::poolId)
                .toArray();
        List<QuestionEvidence> evidence = new ArrayList<>(inputs.evidenceBeside(survey.id(), poolIds, wave.openedAt()));
        forecasts.items().forEach(item -> item.forEach(round -> evidence.add(round.evidence())));
        return new Learning(evidence);
    }

    private static WaveItem item(Survey survey, List<Predicted> rounds, List<PoolTerms> pools, Learning learning) {
        Predicted first = rounds.get(0);
        return new WaveItem(
                survey.isSingle() ? WavePolicy.ONLY_ITEM : first.evidence().item(),
                first.round().origin(),
                rounds.stream()
                        .map(round -> new ItemRound(
                                round.machine(),
                                learning.beliefs(
                                        round.evidence(), pools, round.machine().variance())))
                        .toList(),
                OptionalDouble.empty(),
                pools,
                survey.terms().hiring().maxPeople(),
                first.input().seed());
    }

    /** Another survey of the fund whose demand is not known yet is taken to be like this one. */
    private Funding funding(Survey survey, Pace pace, BudgetBalance balance, Allowance allowance) {
        List<Demand> others = new ArrayList<>();
        double alike = 0;
        for (Survey other : surveys.sharingFundWith(survey)) {
            Optional<WaveGains.LastDemand> last = gains.lastDemand(other.id());
            Pace its = Pace.of(
                    other,
                    balance.budget(),
                    last.map(WaveGains.LastDemand::openedAt).orElse(Instant.EPOCH));
            double waves = other.terms().hiring().maxPeople() > 0 ? pace.wavesOf(its, last.isPresent()) : 0;
            Optional<Demand> demand = last.flatMap(WaveGains.LastDemand::demand);
            demand.ifPresent(known -> others.add(known.times(waves)));
            alike += demand.isEmpty() ? waves : 0;
        }
        double toCome = balance.left().minor() - allowance.available() + pace.laterIncome();
        return new Funding(allowance.available(), toCome, pace.laterWaves() + alike, others, Integer.MAX_VALUE);
    }

    private List<DecidedRound> rounds(
            Policy policy, List<Predicted> predicted, WaveItem item, ItemDecision decided, Allowance allowance) {
        List<DecidedRound> rounds = new ArrayList<>();
        for (int h = 0; h < predicted.size(); h++) {
            Predicted round = predicted.get(h);
            Decision decision = decided.rounds().get(h);
            Optional<PolicyInput> trackRecord = Optional.empty();
            if (policy instanceof CombinerPolicy combined) {
                decision = combined.noted(decision);
                trackRecord = Optional.of(input(round, allowance));
            }
            RoundBasis basis = RoundBasis.of(item, item.rounds().get(h).beliefs(), decided.allotment());
            rounds.add(new DecidedRound(
                    round,
                    decision,
                    new RoundInputs.Kept(round.round().id(), trackRecord, Optional.of(basis), round.evidence())));
        }
        return rounds;
    }

    /** The policies of 0.1.0 know one round at a time. Each item gets what the earlier ones left. */
    private DecidedWave inTurn(Policy policy, WaveForecasts forecasts, Allowance allowance) {
        List<List<DecidedRound>> items = new ArrayList<>();
        long available = allowance.available();
        for (List<Predicted> item : forecasts.items()) {
            List<DecidedRound> decided = new ArrayList<>();
            for (Predicted round : item) {
                PolicyInput input = input(round, new Allowance(available, allowance.perRound()));
                decided.add(new DecidedRound(
                        round,
                        policy.decide(input),
                        new RoundInputs.Kept(
                                round.round().id(), Optional.of(input), Optional.empty(), round.evidence())));
            }
            items.add(decided);
            Decision first = decided.get(0).decision();
            available -= first.curve().get(first.n()).cost();
        }
        return new DecidedWave(items, Optional.empty());
    }

    private PolicyInput input(Predicted round, Allowance allowance) {
        return policyInputs.of(round.question(), round.input(), round.machine(), round.past(), allowance);
    }
}
