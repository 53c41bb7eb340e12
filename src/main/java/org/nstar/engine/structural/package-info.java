/**
 * The models of the standard machine: structural time series, filtered and averaged, and intermittent demand. It may
 * use {@code engine.series} and {@code engine.distribution}.
 */
package org.nstar.engine.structural;
