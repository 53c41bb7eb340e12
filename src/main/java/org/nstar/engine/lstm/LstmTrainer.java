package org.nstar.engine.lstm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Cross-entropy and RMSprop on shuffled batches. The seed fixes the first weights and the order, for either trainer. */
public record LstmTrainer(int epochs, float rate, long seed) {
    public static final int BATCH = 32;
    static final float DECAY = 0.9f;
    static final float EPSILON = 1e-7f;

    /** One layer trains in plain Java, which is far faster at these sizes; more layers train in Deeplearning4j. */
    public LstmNetwork train(LstmShape shape, List<LstmSample> samples, DoubleConsumer progress) {
        return shape.layers() == 1
                ? FusedLstm.train(shape, samples, this, progress)
                : Dl4jLstm.train(shape, samples, this, progress);
    }

    LstmNetwork start(LstmShape shape) {
        return LstmNetwork.initial(shape, new Random(seed));
    }

    void forEachBatch(List<LstmSample> samples, DoubleConsumer progress, Consumer<List<LstmSample>> update) {
        Random random = new Random(~seed);
        List<LstmSample> order = new ArrayList<>(samples);
        for (int epoch = 1; epoch <= epochs; epoch++) {
            Collections.shuffle(order, random);
            for (int from = 0; from < order.size(); from += BATCH) {
                update.accept(order.subList(from, Math.min(order.size(), from + BATCH)));
            }
            progress.accept((double) epoch / epochs);
        }
    }
}
