package org.nstar.engine.backtest;

import java.util.OptionalDouble;
import java.util.SortedMap;
import org.nstar.engine.distribution.StatedBounds;
import org.nstar.engine.series.Panel;
import org.nstar.engine.series.Target;

/**
 * One item of a survey to replay.
 *
 * @param weight by which its errors are multiplied; without one, every number counts the same
 * @param panels the past responses at each horizon that is asked
 */
public record SurveySeries(
        String name,
        Vintages vintages,
        Target target,
        OptionalDouble weight,
        StatedBounds bounds,
        SortedMap<Integer, Panel> panels) {}
