package org.nstar.platform.forecasting.round;

import java.util.List;
import java.util.Optional;
import org.nstar.engine.hiring.Decision;
import org.nstar.engine.hiring.Estimate;
import org.nstar.platform.db.StoredFormat;
import org.nstar.platform.fieldwork.survey.StoredMoments;

/** A {@link Decision} as stored. SQL reads its chance and its curve's costs. */
record StoredDecision(
        String policy,
        List<Hire> hires,
        double machineWeight,
        double expectedMse,
        List<Option> curve,
        String ground,
        double price,
        double chance,
        double usualVariance,
        List<StoredNote> notes) {
    static final StoredFormat<Decision> FORMAT = StoredFormat.of(
                    StoredDecision.class, StoredDecision::of, StoredDecision::restored)
            // The second format has notes with codes, and reads sentences as they are.
            .upgradedBy(first -> {});

    private static StoredDecision of(Decision decision) {
        return new StoredDecision(
                decision.policy(),
                decision.hires().stream()
                        .map(hire -> new Hire(hire.pool(), hire.people(), hire.weight(), Errors.of(hire.estimate())))
                        .toList(),
                decision.machineWeight(),
                decision.expectedMse(),
                decision.curve().stream()
                        .map(option -> new Option(option.n(), option.expectedMse(), option.cost()))
                        .toList(),
                decision.ground().name(),
                decision.price(),
                decision.chance(),
                decision.usualVariance(),
                StoredNote.of(decision.notes()));
    }

    private Decision restored() {
        return new Decision(
                policy,
                hires.stream()
                        .map(hire -> new Decision.Hire(
                                hire.pool(),
                                hire.people(),
                                hire.weight(),
                                hire.estimate().restored()))
                        .toList(),
                machineWeight,
                expectedMse,
                curve.stream()
                        .map(option -> new Decision.Option(option.n(), option.expectedMse(), option.cost()))
                        .toList(),
                Decision.Ground.valueOf(ground),
                price,
                chance,
                usualVariance,
                StoredNote.restored(notes));
    }

    record Hire(String pool, int people, double weight, Errors estimate) {}

    record Option(int n, double expectedMse, long cost) {}

    record Errors(
            StoredMoments moments,
            Optional<StoredMoments> standardErrors,
            double bias,
            int rounds,
            int responses,
            boolean onPrior) {
        static Errors of(Estimate estimate) {
            return new Errors(
                    StoredMoments.of(estimate.moments()),
                    estimate.standardErrors().map(StoredMoments::of),
                    estimate.bias(),
                    estimate.rounds(),
                    estimate.responses(),
                    estimate.onPrior());
        }

        Estimate restored() {
            return new Estimate(
                    moments.restored(), standardErrors.map(StoredMoments::restored), bias, rounds, responses, onPrior);
        }
    }
}
