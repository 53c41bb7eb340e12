package org.nstar.platform.forecasting.series;

import java.time.Instant;
import org.nstar.engine.series.Period;

/** A series' value for a period, and when it became known. A revision is a further observation. */
public record Observation(Period period, double value, Instant knownAt, Basis basis) {}
