package org.nstar.engine.machine;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Supplier;

/** Trains each model once: a thread that wants what another is training waits for it. */
final class SharedTrainings {
    private static final ConcurrentMap<String, Object> UNDER_WAY = new ConcurrentHashMap<>();

    private SharedTrainings() {}

    /** The content stored under the key, after training and saving it if there is none. */
    static byte[] obtain(ModelStore store, String key, Supplier<TrainedModel> training) {
        return store.find(key).orElseGet(() -> inTurn(store, key, training)).content();
    }

    private static TrainedModel inTurn(ModelStore store, String key, Supplier<TrainedModel> training) {
        Object turn = UNDER_WAY.computeIfAbsent(key, absent -> new Object());
        try {
            synchronized (turn) {
                return store.find(key).orElseGet(() -> {
                    TrainedModel trained = training.get();
                    store.save(trained);
                    return trained;
                });
            }
        } finally {
            UNDER_WAY.remove(key, turn);
        }
    }
}
