package org.nstar.engine.lstm;

/**
 * One case to learn from.
 *
 * @param sequence oldest step first, with each step's inputs side by side
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
public record LstmSample(float[] sequence, int label) {}
