package org.nstar.platform.forecasting.series;

/** Whether imported values are on the series' present base. */
public enum BaseChoice {
    /** Judged from how the values compare with the stored ones. */
    DETECT,
    SAME,
    NEW
}
