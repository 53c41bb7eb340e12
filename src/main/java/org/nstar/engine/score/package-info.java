/** Scores forecasts against outcomes, and tests their differences. It may use {@code engine.distribution}. */
package org.nstar.engine.score;
