/** Exports, backtests and comparisons, of published rounds only. It may use every feature but {@code web}. */
package org.nstar.platform.research;
