package org.nstar.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.nstar.engine.lstm.Dl4jLstm;
import org.nstar.engine.lstm.LstmSample;
import org.nstar.engine.lstm.LstmShape;
import org.nstar.engine.lstm.LstmTrainer;

/**
 * Times the paper's recipe in the fused trainer and in Deeplearning4j, on simulated samples of the paper's size. An
 * argument gives Deeplearning4j fewer than the 400 epochs, and its time is then scaled up.
 */
public final class LstmBench {
    private static final LstmShape SHAPE = new LstmShape(1, 1, 8, 28);
    private static final int SAMPLES = 588;
    private static final int STEPS = 12;
    private static final int EPOCHS = 400;
    private static final int WARM_UP_EPOCHS = 10;

    private LstmBench() {}

    public static void main(String... args) {
        int epochs = args.length > 0 ? Integer.parseInt(args[0]) : EPOCHS;
        List<LstmSample> samples = samples();
        double cold = seconds(() -> training(EPOCHS).train(SHAPE, samples, done -> {}));
        double warm = seconds(() -> training(EPOCHS).train(SHAPE, samples, done -> {}));
        System.out.printf(Locale.ROOT, "Fused trainer: %.2f s, and %.2f s in a cold JVM%n", warm, cold);
        Dl4jLstm.train(SHAPE, samples, training(WARM_UP_EPOCHS), done -> {});
        double timed = seconds(() -> Dl4jLstm.train(SHAPE, samples, training(epochs), done -> {}));
        double dl4j = timed * EPOCHS / epochs;
        System.out.printf(Locale.ROOT, "Deeplearning4j: %.1f s (%d of %d epochs timed)%n", dl4j, epochs, EPOCHS);
        System.out.printf(Locale.ROOT, "Ratio: %.0f, and %.0f in a cold JVM%n", dl4j / warm, dl4j / cold);
    }

    private static LstmTrainer training(int epochs) {
        return new LstmTrainer(epochs, 0.001f, 1);
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static List<LstmSample> samples() {
        Random random = new Random(1);
        List<LstmSample> samples = new ArrayList<>();
        for (int n = 0; n < SAMPLES; n++) {
            int label = random.nextInt(SHAPE.labels());
            float[] sequence = new float[STEPS];
            for (int step = 0; step < STEPS; step++) {
                sequence[step] = (float) (0.6 * label / SHAPE.labels() + 0.15 * random.nextGaussian());
            }
            samples.add(new LstmSample(sequence, label));
        }
        return samples;
    }
}
