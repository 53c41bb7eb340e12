package org.nstar.engine.committee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nstar.engine.committee.BatchTrainer.Trained;

class BatchTrainerTest {
    private static final int ROWS = 13;
    private static final MemberShape SHAPE = new MemberShape(3, 2);

    private final double[][] inputs = CommitteeTest.inputs(3, ROWS);
    private final TrainingTable sample = new TrainingTable(inputs, CommitteeTest.targets(inputs));

    @Test
    void endsWherePlainDescentOnNumericalGradientsEnds() {
        List<MemberStart> starts = IntStream.range(0, 4)
                .mapToObj(member -> MemberStart.draw(member, 0, member, SHAPE, ROWS, true))
                .toList();
        List<Trained> results = new ArrayList<>();

        new BatchTrainer(sample, SHAPE).train(new ArrayDeque<>(starts)::poll, results::add);

        assertThat(results).hasSize(4);
        for (Trained trained : results) {
            MemberStart start = starts.get(trained.member());
            double[] expected = descend(start);
            assertThat(trained.validationMse()).isCloseTo(mse(expected, start, false), within(1e-5));
            for (int i = 0; i < expected.length; i++) {
                assertThat((double) trained.network().weights()[i]).isCloseTo(expected[i], within(2e-3));
            }
        }
    }

    @Test
    void startsOfAMemberShareItsSplitAndItsInputsButNotItsWeights() {
        MemberShape wide = new MemberShape(7, 5);
        MemberStart first = MemberStart.draw(0, 0, 42, wide, 62, true);
        MemberStart second = MemberStart.draw(0, 1, 42, wide, 62, true);

        assertThat(IntStream.range(0, 62).filter(row -> first.training()[row])).hasSize(43);
        assertThat(second.training())
                .isEqualTo(first.training())
                .isNotEqualTo(MemberStart.draw(1, 0, 43, wide, 62, true).training());
        assertThat(unseen(second)).isNotEmpty().isEqualTo(unseen(first));
        assertThat(unseen(MemberStart.draw(0, 0, 42, wide, 62, false))).isEmpty();
        assertThat(second.weights()).isNotEqualTo(first.weights());
    }

    @Test
    void itsTanhIsWithinAMillionthOfTheRealOne() {
        for (int i = -5000; i <= 5000; i++) {
            assertThat(DoubleLanes.tanh(i / 100.0)).isCloseTo(Math.tanh(i / 100.0), within(1e-6));
        }
    }

    private static List<Integer> unseen(MemberStart start) {
        return IntStream.range(0, start.weights().length)
                .filter(i -> start.weights()[i] == 0)
                .boxed()
                .toList();
    }

    private double[] descend(MemberStart start) {
        double[] weights = start.weights();
        for (int epoch = 0; epoch < BatchTrainer.MAX_EPOCHS; epoch++) {
            double[] next = weights.clone();
            for (int i = 0; i < next.length; i++) {
                double[] up = weights.clone();
                double[] down = weights.clone();
                up[i] += 1e-5;
                down[i] -= 1e-5;
                double slope = (mse(up, start, true) - mse(down, start, true)) / 2e-5;
                next[i] -= start.weights()[i] == 0 ? 0 : 0.01 * slope;
            }
            double improvement = mse(weights, start, false) - mse(next, start, false);
            if (improvement < 1e-6) {
                return improvement > 0 ? next : weights;
            }
            weights = next;
        }
        return weights;
    }

    private double mse(double[] w, MemberStart start, boolean training) {
        double sum = 0;
        int count = 0;
        for (int row = 0; row < ROWS; row++) {
            if (start.training()[row] == training) {
                double[] x = sample.features(inputs[row]);
                double output = w[0] * x[0]
                        + w[1] * x[1]
                        + w[2]
                        + w[9] * Math.tanh(w[3] * x[0] + w[4] * x[1] + w[5])
                        + w[10] * Math.tanh(w[6] * x[0] + w[7] * x[1] + w[8]);
                sum += Math.pow(output - sample.standardTarget(row), 2);
                count++;
            }
        }
        return sum / count;
    }
}
