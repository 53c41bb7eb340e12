package org.nstar.engine.committee;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One random start of one member. Everything in it follows from the member's seed and the start's number, so it makes
 * no difference which thread trains it or when.
 *
 * @param training by row: whether it is for training, or else for validation
 * @param weights to begin with; 0 for an input that a unit does not see, and such a weight is never trained
 */
@SuppressWarnings("ArrayRecordComponent") // Read once, by the trainer.
record MemberStart(int member, int number, boolean[] training, double[] weights) {
    private static final double TRAINING_SHARE = 0.7;

    static int trainingRows(int rows) {
        return (int) Math.round(TRAINING_SHARE * rows);
    }

    static MemberStart draw(int member, int number, long memberSeed, MemberShape shape, int rows, boolean varyInputs) {
        SplittableRandom ofMember = new SplittableRandom(memberSeed);
        boolean[] training = choose(trainingRows(rows), rows, ofMember);
        SplittableRandom ofStart = new SplittableRandom(ofMember.nextLong() + number);
        double[] weights = new double[shape.size()];
        double reach = 1 / Math.sqrt(shape.features() + shape.units());
        Arrays.setAll(weights, i -> ofStart.nextDouble(-reach, reach));
        int inputs = shape.features() - 1;
        for (int unit = 0; varyInputs && unit < shape.units(); unit++) {
            boolean[] seen = choose(1 + ofMember.nextInt(inputs), inputs, ofMember);
            for (int k = 0; k < inputs; k++) {
                weights[shape.unit(unit) + k] *= seen[k] ? 1 : 0;
            }
        }
        return new MemberStart(member, number, training, weights);
    }

    /** Exactly {@code count} of {@code among}, every such set being equally likely. */
    private static boolean[] choose(int count, int among, SplittableRandom random) {
        boolean[] chosen = new boolean[among];
        int wanted = count;
        for (int i = 0; i < among; i++) {
            chosen[i] = random.nextInt(among - i) < wanted;
            wanted -= chosen[i] ? 1 : 0;
        }
        return chosen;
    }
}
