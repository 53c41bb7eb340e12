package org.nstar.engine.lstm;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.deeplearning4j.config.DL4JClassLoading;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.WorkspaceMode;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.conf.layers.recurrent.LastTimeStep;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.RmsProp;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;
import org.nd4j.nativeblas.NativeOpsHolder;

/** A network held by Deeplearning4j. The first use loads its native code, which takes seconds. */
public final class Dl4jLstm {
    static {
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxbytes", "256M");
        System.getProperties().putIfAbsent("org.nd4j.log.initialization", "false");
        // Both would look for their parts through the first calling thread's loader, and a pool's may not have them.
        ND4JClassLoading.setNd4jClassloader(Dl4jLstm.class.getClassLoader());
        DL4JClassLoading.setDl4jClassloader(Dl4jLstm.class.getClassLoader());
        // At these sizes more threads are slower and take more memory, and they would make sums depend on their count.
        Nd4j.getEnvironment().setMaxThreads(1);
        Nd4j.getEnvironment().setMaxMasterThreads(1);
        NativeOpsHolder.getInstance().getDeviceNativeOps().setOmpNumThreads(1);
        Nd4j.factory().blas().setMaxThreads(1);
    }

    private final LstmShape shape;
    private final MultiLayerNetwork model;

    private Dl4jLstm(LstmNetwork network, float rate) {
        shape = network.shape();
        NeuralNetConfiguration.ListBuilder layers = new NeuralNetConfiguration.Builder()
                .dataType(DataType.FLOAT)
                .updater(new RmsProp(rate, LstmTrainer.DECAY, LstmTrainer.EPSILON))
                .inferenceWorkspaceMode(WorkspaceMode.NONE)
                .list();
        for (int layer = 0; layer < shape.layers(); layer++) {
            LSTM lstm = new LSTM.Builder()
                    .nIn(shape.inputsOf(layer))
                    .nOut(shape.width())
                    .activation(Activation.TANH)
                    .build();
            layers.layer(layer == shape.layers() - 1 ? new LastTimeStep(lstm) : lstm);
        }
        layers.layer(new OutputLayer.Builder(LossFunction.MCXENT)
                .nIn(shape.width())
                .nOut(shape.labels())
                .activation(Activation.SOFTMAX)
                .build());
        model = new MultiLayerNetwork(layers.build());
        model.init(Nd4j.createFromArray(new float[][] {network.weights()}), false);
    }

    /** The rate matters only to someone who trains the exported model further. */
    public static Dl4jLstm holding(LstmNetwork network, float rate) {
        return new Dl4jLstm(network, rate);
    }

    /** Takes any shape. */
    public static LstmNetwork train(
            LstmShape shape, List<LstmSample> samples, LstmTrainer training, DoubleConsumer progress) {
        Dl4jLstm lstm = new Dl4jLstm(training.start(shape), training.rate());
        try {
            training.forEachBatch(samples, progress, batch -> lstm.model.fit(lstm.features(batch), lstm.labels(batch)));
            return new LstmNetwork(shape, lstm.model.params().toFloatVector());
        } finally {
            // Workspaces belong to the thread, which a pool may keep for ever.
            Nd4j.getWorkspaceManager().destroyAllWorkspacesForCurrentThread();
        }
    }

    /** The probability of each label. */
    public synchronized float[] probabilities(float[] sequence) {
        return model.output(features(List.of(new LstmSample(sequence, 0)))).toFloatVector();
    }

    /** Writes the archive that {@link ModelSerializer#restoreMultiLayerNetwork} reads, and leaves the stream open. */
    public synchronized void export(OutputStream out) throws IOException {
        ModelSerializer.writeModel(model, out, false);
    }

    /** Of the cross-entropy, summed over the batch. */
    float[] gradient(List<LstmSample> batch) {
        model.setInput(features(batch));
        model.setLabels(labels(batch));
        model.computeGradientAndScore();
        return model.gradient().gradient().toFloatVector();
    }

    private INDArray features(List<LstmSample> batch) {
        int steps = batch.get(0).sequence().length / shape.inputs();
        float[][][] features = new float[batch.size()][shape.inputs()][steps];
        for (int sample = 0; sample < batch.size(); sample++) {
            float[] sequence = batch.get(sample).sequence();
            for (int i = 0; i < sequence.length; i++) {
                features[sample][i % shape.inputs()][i / shape.inputs()] = sequence[i];
            }
        }
        return Nd4j.createFromArray(features);
    }

    private INDArray labels(List<LstmSample> batch) {
        float[][] labels = new float[batch.size()][shape.labels()];
        for (int sample = 0; sample < batch.size(); sample++) {
            labels[sample][batch.get(sample).label()] = 1;
        }
        return Nd4j.createFromArray(labels);
    }
}
