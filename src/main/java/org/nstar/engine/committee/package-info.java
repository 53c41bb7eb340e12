/** Trains a committee of small networks. It may use {@code engine.combine}, and knows nothing of machines. */
package org.nstar.engine.committee;
