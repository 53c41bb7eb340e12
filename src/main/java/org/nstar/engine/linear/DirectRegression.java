package org.nstar.engine.linear;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * A ridge regression of the whole move on the pace of change over several spans, and on the level's distance from its
 * slow average, through which a rate such as unemployment returns to normal. Turbulent times count for less.
 */
public final class DirectRegression {
    /** In strides. */
    private static final int[] SPANS = {1, 4, 12};

    private static final int SLOW_SPAN = 40;
    private static final int TERMS = SPANS.length + 3;
    /** The penalty is worth this many independent rows. */
    private static final double RIDGE = 1;

    private DirectRegression() {}

    /** The forecast move from each origin. Needs a horizon and two periods to learn from. */
    public static IntToDoubleFunction fit(SeasonallyAdjusted series, int until) {
        double[][] rows = rows(series, until);
        double drift = series.horizon() * series.pace(series.last(), series.last());
        double[][] products = new double[TERMS][TERMS];
        double[] shared = new double[TERMS];
        int count = series.last() - series.horizon() - series.first();
        for (int t = series.first() + 1; t <= series.first() + count; t++) {
            double[] row = rows[t - series.first()];
            double weight = 1 / (series.volatility(t) * series.volatility(t));
            for (int i = 0; i < TERMS; i++) {
                shared[i] += weight * row[i] * (series.move(t) - drift);
                for (int j = 0; j < TERMS; j++) {
                    products[i][j] += weight * row[i] * row[j];
                }
            }
        }
        for (int i = 0; i < TERMS; i++) {
            // The second term keeps a column of zeros solvable.
            products[i][i] += products[i][i] * RIDGE * series.horizon() / count + 1e-6;
        }
        RealVector slopes = new LUDecomposition(new Array2DRowRealMatrix(products, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(shared, false));
        return origin -> drift + slopes.dotProduct(new ArrayRealVector(rows[origin - series.first()], false));
    }

    /** Every term is in the unit of the levels and measured from steady drift, which the ridge shrinks towards. */
    private static double[][] rows(SeasonallyAdjusted series, int until) {
        double usualPace = series.pace(series.last(), series.last());
        double[][] rows = new double[until - series.first() + 1][TERMS];
        double distance = 0;
        for (int i = 1; i < rows.length; i++) {
            int t = series.first() + i;
            double latest = series.pace(t, 1) - usualPace;
            distance = (distance + latest) * (1 - 1.0 / Math.min(i + 1, SLOW_SPAN * series.stride()));
            rows[i][0] = series.volatility(series.last());
            rows[i][1] = latest;
            rows[i][2] = distance;
            for (int span = 0; span < SPANS.length; span++) {
                rows[i][3 + span] = series.horizon() * (series.pace(t, SPANS[span] * series.stride()) - usualPace);
            }
        }
        return rows;
    }
}
