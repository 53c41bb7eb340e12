package org.nstar.engine.hiring.weighing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nstar.engine.Note;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.EvidenceWindow;
import org.nstar.engine.hiring.Forecast;
import org.nstar.engine.hiring.Moments;
import org.nstar.engine.hiring.PolicyInput;
import org.nstar.engine.hiring.PoolResponse;
import org.nstar.engine.hiring.PoolTerms;
import org.nstar.engine.hiring.errors.CrowdErrors;
import org.nstar.engine.hiring.errors.ErrorCovariance;
import org.nstar.engine.hiring.errors.MachineErrors;
import org.nstar.engine.hiring.errors.OutlierFilter;
import org.nstar.engine.hiring.errors.PoolRecord;

/** What the past of one input says about the machine and each pool, and the forecast that follows from it. */
public final class Beliefs {
    private final PolicyInput input;
    private final MachineErrors machine;
    private final double overlap;
    private final List<PoolRecord> pools = new ArrayList<>();
    private final List<Note> repairs = new ArrayList<>();
    private final ErrorCovariance now;

    Beliefs(PolicyInput input) {
        this.input = input;
        this.machine = MachineErrors.of(input);
        this.overlap = EvidenceWindow.overlap(input.past(), input.horizon());
        for (PoolTerms pool : input.pools()) {
            pools.add(new PoolRecord(pool.pool(), prior(pool), input, machine, overlap));
        }
        this.now = covarianceAt(input.past().size());
    }

    PolicyInput input() {
        return input;
    }

    ErrorCovariance now() {
        return now;
    }

    /** Of a past round by its place, in the light of all that is known now. One past the last is the round at hand. */
    ErrorCovariance covarianceAt(int round) {
        List<CrowdErrors> crowds = new ArrayList<>(pools.size());
        pools.forEach(pool -> crowds.add(pool.at(round)));
        return new ErrorCovariance(machine.variances()[round], errorOfGap(round), crowds);
    }

    /** The squared error now expected of the machine alone in a past round. */
    double machineMse(int round) {
        return machine.variances()[round] + errorOfGap(round);
    }

    /** How those who answered a past round would be weighed now. */
    ErrorCovariance.Mix mixOf(int round) {
        int[] people = new int[pools.size()];
        for (int p = 0; p < people.length; p++) {
            people[p] = pools.get(p).responses(round);
        }
        return covarianceAt(round).mix(people);
    }

    /** The forecast that a past round's answers give under these weights. */
    double mean(int round, ErrorCovariance.Mix mix) {
        double mean = input.past().get(round).machineMean();
        for (int p = 0; p < pools.size(); p++) {
            mean += mix.weights()[p] * pools.get(p).departure(round);
        }
        return mean;
    }

    private double errorOfGap(int round) {
        double largest = 0;
        for (PoolRecord pool : pools) {
            largest = Math.max(largest, pool.errorOfGap(round));
        }
        return largest;
    }

    /** The choice, with all that explains it. */
    Decision decision(String policy, Teams teams, HiringChoice choice) {
        int[] people = choice.team().people();
        ErrorCovariance.Mix mix = now.mix(people);
        List<Decision.Hire> hires = new ArrayList<>();
        List<Note> notes = new ArrayList<>(repairs);
        for (int p = 0; p < people.length; p++) {
            PoolRecord pool = pools.get(p);
            hires.add(new Decision.Hire(pool.pool(), people[p], mix.weights()[p], pool.estimate()));
            if (mix.weights()[p] > 0 && pool.isFarFromMachine()) {
                notes.add(Note.of("noteMachineFar", Note.pool(pool.pool())));
            }
        }
        notes.addAll(choice.notes());
        return new Decision(
                policy,
                hires,
                mix.machineWeight(),
                mix.expectedMse(),
                teams.curve(choice.team(), choice.price()),
                choice.ground(),
                choice.price(),
                choice.chance(),
                MachineErrors.usualStatedVariance(input),
                notes);
    }

    Forecast forecast(List<PoolResponse> responses) {
        List<OutlierFilter.Kept> kept =
                pools.stream().map(pool -> pool.filterOutliers(responses)).toList();
        ErrorCovariance.Mix mix =
                now.mix(kept.stream().mapToInt(OutlierFilter.Kept::count).toArray());
        double mean = input.machine().mean();
        Map<String, Double> weights = new HashMap<>();
        List<Note> notes = new ArrayList<>();
        int known = 0;
        for (int p = 0; p < pools.size(); p++) {
            int answered = kept.get(p).count() + kept.get(p).setAside();
            if (answered > 0) {
                PoolRecord pool = pools.get(p);
                double weight = mix.weights()[p];
                mean += weight * kept.get(p).mean();
                weights.put(pool.pool(), weight);
                known += answered;
                describe(pool.pool(), kept.get(p), weight > 0 ? pool.estimate().bias() : 0, notes);
            }
        }
        if (known < responses.size()) {
            notes.add(Note.of("noteStrangers", responses.size() - known));
        }
        double reach = new Calibration(this, overlap).reach(mix.machineWeight() < 1) * Math.sqrt(mix.expectedMse());
        return new Forecast(mean, mix.expectedMse(), mean - reach, mean + reach, mix.machineWeight(), weights, notes);
    }

    private CrowdErrors prior(PoolTerms pool) {
        if (pool.prior().isEmpty()) {
            return CrowdErrors.standard(machine.usual());
        }
        Moments given = pool.prior().get();
        if (!CrowdErrors.canHold(given, machine.usual())) {
            repairs.add(CrowdErrors.repairOf(pool.pool()));
        }
        return CrowdErrors.of(given, machine.usual());
    }

    private static void describe(String pool, OutlierFilter.Kept kept, double bias, List<Note> notes) {
        if (kept.setAside() > 0) {
            notes.add(Note.of("noteSetAside", kept.setAside(), Note.pool(pool)));
        }
        if (kept.pulledIn() > 0) {
            notes.add(Note.of("notePulledIn", kept.pulledIn(), Note.pool(pool)));
        }
        if (bias != 0) {
            notes.add(Note.of(bias > 0 ? "noteLowered" : "noteRaised", Note.pool(pool), Math.abs(bias)));
        }
    }
}
