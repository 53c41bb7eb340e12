package org.nstar.engine.lstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FusedLstmTest {
    private static final LstmShape PAPER = new LstmShape(1, 1, 8, 28);

    @ParameterizedTest
    @CsvSource({"1, 8, 28, 12, 32", "3, 5, 4, 7, 13", "2, 1, 2, 1, 1"})
    void givesDeeplearning4jsOutputsAndGradients(int inputs, int width, int labels, int steps, int batchSize) {
        LstmShape shape = new LstmShape(inputs, 1, width, labels);
        Random random = new Random(1);
        float[] weights = new float[shape.weights()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (float) (0.5 * random.nextGaussian());
        }
        LstmNetwork network = new LstmNetwork(shape, weights);
        List<LstmSample> batch = samples(shape, steps, batchSize);
        FusedLstm fused = new FusedLstm(shape, steps);
        Dl4jLstm reference = Dl4jLstm.holding(network, 0.001f);
        fused.gradient(weights, samples(shape, steps, LstmTrainer.BATCH)); // Leaves stale lanes behind.

        List<float[]> outputs = fused.probabilities(
                network, batch.stream().map(LstmSample::sequence).toList());

        for (int i = 0; i < batchSize; i++) {
            assertThat(outputs.get(i))
                    .containsExactly(reference.probabilities(batch.get(i).sequence()), within(1e-5f));
        }
        assertThat(fused.gradient(weights, batch)).containsExactly(reference.gradient(batch), within(1e-4f));
    }

    @Test
    void trainsToDeeplearning4jsWeights() {
        List<LstmSample> samples = samples(PAPER, 12, 70);
        LstmTrainer training = new LstmTrainer(4, 0.001f, 7);

        float[] fused = FusedLstm.train(PAPER, samples, training, done -> {}).weights();

        assertThat(fused).hasSize(572);
        assertThat(fused)
                .containsExactly(
                        Dl4jLstm.train(PAPER, samples, training, done -> {}).weights(), within(1e-4f));
        assertThat(fused[0]).isNotCloseTo(training.start(PAPER).weights()[0], within(1e-3f));
    }

    @Test
    void twoLayersLearnTheSignOfASequencesLastValue() {
        LstmShape shape = new LstmShape(1, 2, 4, 2);
        List<LstmSample> samples = samples(shape, 3, 64).stream()
                .map(sample -> new LstmSample(sample.sequence(), sample.sequence()[2] > 0 ? 1 : 0))
                .toList();

        Dl4jLstm lstm = Dl4jLstm.holding(new LstmTrainer(20, 0.05f, 1).train(shape, samples, done -> {}), 0.05f);

        assertThat(lstm.probabilities(new float[] {0, 0, 1})[1]).isGreaterThan(0.9f);
        assertThat(lstm.probabilities(new float[] {0, 0, -1})[0]).isGreaterThan(0.9f);
    }

    @Test
    void activationsAreAccurateFromZeroToSaturation() {
        float[] x = new float[4001];
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) Math.pow((i - 2000) / 400.0, 3);
        }
        float[] tanh = new float[x.length];
        float[] sigmoid = new float[x.length];

        FloatLanes.tanh(tanh, x);
        FloatLanes.sigmoid(sigmoid, x);

        for (int i = 0; i < x.length; i++) {
            assertThat((double) tanh[i]).isCloseTo(Math.tanh(x[i]), within(3e-6));
            assertThat((double) sigmoid[i]).isCloseTo(1 / (1 + Math.exp(-x[i])), within(3e-6));
        }
    }

    private static List<LstmSample> samples(LstmShape shape, int steps, int count) {
        Random random = new Random(count);
        List<LstmSample> samples = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            float[] sequence = new float[steps * shape.inputs()];
            for (int i = 0; i < sequence.length; i++) {
                sequence[i] = (float) random.nextGaussian();
            }
            samples.add(new LstmSample(sequence, random.nextInt(shape.labels())));
        }
        return samples;
    }
}
