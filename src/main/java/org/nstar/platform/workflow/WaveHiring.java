package org.nstar.platform.workflow;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.nstar.platform.fieldwork.survey.Hiring;
import org.nstar.platform.fieldwork.survey.PoolOffer;
import org.nstar.platform.fieldwork.survey.Survey;
import org.nstar.platform.fieldwork.survey.SurveyItems;
import org.nstar.platform.fieldwork.survey.Surveys;
import org.nstar.platform.fieldwork.task.AskedRound;
import org.nstar.platform.fieldwork.task.BonusRules;
import org.nstar.platform.fieldwork.task.TaskPlan;
import org.nstar.platform.fieldwork.task.Tasks;
import org.nstar.platform.fieldwork.wave.Wave;
import org.nstar.platform.fieldwork.wave.WavePlans;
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
    record DecidedWave(List<List<DecidedRound>> items, Optional<WaveDecision> whole, List<TaskPlan> forms) {}

    private final PolicyInputs policyInputs;
    private final RoundInputs inputs;
    private final Surveys surveys;
    private final WaveGains gains;
    private final Budgets budgets;
    private final SurveyItems items;
    private final WavePlans plans;
    private final Tasks tasks;
    private final BonusRules bonusRules;

    WaveHiring(
            PolicyInputs policyInputs,
            RoundInputs inputs,
            Surveys surveys,
            WaveGains gains,
            Budgets budgets,
            SurveyItems items,
            WavePlans plans,
            Tasks tasks,
            BonusRules bonusRules) {
        this.policyInputs = policyInputs;
        this.inputs = inputs;
        this.surveys = surveys;
        this.gains = gains;
        this.budgets = budgets;
        this.items = items;
        this.plans = plans;
        this.tasks = tasks;
        this.bonusRules = bonusRules;
    }

    /** The caller holds the fund's lock. */
    DecidedWave decide(Survey survey, Wave wave, WaveForecasts forecasts, BudgetBalance balance) {
        Pace pace = Pace.of(survey, balance.budget(), wave.openedAt());
        Allowance allowance = pace.allowance(balance.left(), budgets.available(survey.fund(), wave.openedAt()));
        Policy policy = survey.terms().hiring().toPolicy();
        WaveStaff staff = staff(survey, wave, forecasts);
        Optional<WavePolicy> ofWaves = Policies.ofWaves(policy);
        if (ofWaves.isEmpty()) {
            List<List<DecidedRound>> decided = inTurn(policy, forecasts, allowance);
            return new DecidedWave(decided, Optional.empty(), forms(staff, decided));
        }
        Learning learning = learn(survey, wave, forecasts);
        Funding funding = funding(survey, pace, balance, allowance);
        // What a form's fee adds to an item depends on how full the forms turn out. With one item on each, the money is
        // sure to do.
        for (int onAForm = staff.fullestForm(forecasts.items().size()); ; ) {
            int sharing = onAForm;
            List<WaveItem> asked = forecasts.items().stream()
                    .map(item -> item(staff, item, sharing, learning))
                    .toList();
            WaveDecision whole = ofWaves.get().decide(asked, funding);
            List<List<DecidedRound>> decided = IntStream.range(0, asked.size())
                    .mapToObj(i -> rounds(
                            policy,
                            forecasts.items().get(i),
                            asked.get(i),
                            whole.items().get(i),
                            allowance))
                    .toList();
            List<TaskPlan> forms = forms(staff, decided);
            long cost = forms.stream()
                    .mapToLong(
                            form -> form.pay(survey.terms().waves()).reserve().minor())
                    .sum();
            if (onAForm == 1 || cost <= allowance.available()) {
                return new DecidedWave(decided, Optional.of(whole), forms);
            }
            onAForm = Math.min(
                    onAForm - 1,
                    forms.stream().mapToInt(form -> form.items().size()).sum() / forms.size());
        }
    }

    private WaveStaff staff(Survey survey, Wave wave, WaveForecasts forecasts) {
        Hiring hiring = survey.terms().hiring();
        return new WaveStaff(
                survey,
                policyInputs.poolTerms(hiring),
                hiring.pools().stream()
                        .map(offer -> survey.isSingle() ? List.<Long>of() : tasks.members(offer.poolId()))
                        .toList(),
                items.among(survey.id(), List.copyOf(forecasts.revisions().keySet())),
                plans.choices(wave.id()));
    }

    private List<TaskPlan> forms(WaveStaff staff, List<List<DecidedRound>> decided) {
        List<PoolOffer> pools = staff.survey().terms().hiring().pools();
        String bonusRule = bonusRules.of(staff.survey().id());
        List<TaskPlan.Item> asked = new ArrayList<>();
        for (List<DecidedRound> item : decided) {
            Map<PoolOffer, Integer> places = new HashMap<>();
            for (int i = 0; i < pools.size(); i++) {
                places.put(pools.get(i), item.get(0).decision().hires().get(i).people());
            }
            List<AskedRound> rounds = item.stream()
                    .map(round -> round.predicted().asked(bonusRule))
                    .toList();
            asked.add(
                    new TaskPlan.Item(rounds, places, staff.owner(rounds.get(0).seriesId())));
        }
        return staff.forms(asked);
    }

    private Learning learn(Survey survey, Wave wave, WaveForecasts forecasts) {
        long[] poolIds = survey.terms().hiring().pools().stream()
                .mapToLong(PoolOffer::poolId)
                .toArray();
        List<QuestionEvidence> evidence = new ArrayList<>(inputs.evidenceBeside(survey.id(), poolIds, wave.openedAt()));
        forecasts.items().forEach(item -> item.forEach(round -> evidence.add(round.evidence())));
        return new Learning(evidence);
    }

    private static WaveItem item(WaveStaff staff, List<Predicted> rounds, int itemsOnAForm, Learning learning) {
        Predicted first = rounds.get(0);
        long seriesId = first.question().subject().seriesId();
        List<PoolTerms> pools = staff.poolsFor(seriesId, itemsOnAForm);
        return new WaveItem(
                staff.survey().isSingle()
                        ? WavePolicy.ONLY_ITEM
                        : first.evidence().item(),
                first.round().origin(),
                rounds.stream()
                        .map(round -> new ItemRound(
                                round.machine(),
                                learning.beliefs(
                                        round.evidence(), pools, round.machine().variance())))
                        .toList(),
                staff.weight(seriesId),
                pools,
                staff.maxPeople(),
                staff.fixed(seriesId),
                staff.owner(seriesId).map(String::valueOf),
                first.input().seed());
    }

    /** Another survey of the fund whose demand is not known yet is taken to be like this one. */
    private Funding funding(Survey survey, Pace pace, BudgetBalance balance, Allowance allowance) {
        List<Demand> others = new ArrayList<>();
        double alike = 0;
        for (Survey other : surveys.activeBeside(survey)) {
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
        return new Funding(
                allowance.available(),
                toCome,
                pace.laterWaves() + alike,
                others,
                survey.terms().waves().itemsPerPerson());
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
    private List<List<DecidedRound>> inTurn(Policy policy, WaveForecasts forecasts, Allowance allowance) {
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
        return items;
    }

    private PolicyInput input(Predicted round, Allowance allowance) {
        return policyInputs.of(round.question(), round.input(), round.machine(), round.past(), allowance);
    }
}
