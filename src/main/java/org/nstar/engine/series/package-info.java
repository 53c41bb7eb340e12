/** Periods, series, targets and panels. It may use only the engine's shared helpers. */
package org.nstar.engine.series;
