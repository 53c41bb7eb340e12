/** Trains and runs LSTM networks. It may use numerical libraries, and knows nothing of machines. */
package org.nstar.engine.lstm;
