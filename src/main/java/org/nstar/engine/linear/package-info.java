/** Classical models of a time series. It may use series, and knows nothing of machines. */
package org.nstar.engine.linear;
