/** What a machine, a person or a forecast believes, as quantiles within bounds. It may use only {@code engine.series}. */
package org.nstar.engine.distribution;
