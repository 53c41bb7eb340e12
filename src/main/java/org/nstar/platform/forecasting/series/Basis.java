package org.nstar.platform.forecasting.series;

/** How nstar knows when an observation became known. */
public enum Basis {
    /** The publisher dated it. */
    VINTAGE,
    /** nstar saw it appear, in a poll or an upload. */
    FETCH,
    /** As {@link #FETCH}, and its publisher marked it as an estimate, such as a flash. */
    PROVISIONAL,
    /** It came as history, and is dated by the series' usual release lag. It may not be the first release. */
    ASSUMED,
    /** A demo, or a hub's import, plays it as a release, but it is the figure as revised since. */
    REPLAYED
}
