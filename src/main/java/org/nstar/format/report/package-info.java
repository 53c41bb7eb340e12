/** Writes a backtest's report as one HTML page. It may use {@code format.chart} and {@code engine}. */
package org.nstar.format.report;
