package org.nstar.engine.machine;

/** Where machines keep what they train, and who is told how far they are. It never changes a result. */
public record TrainingContext(ModelStore store, ProgressListener progress) {
    public static TrainingContext inMemory() {
        return new TrainingContext(ModelStore.inMemory(), ProgressListener.NONE);
    }
}
