/** Finds the series in a table, whatever its layout. It may use {@code format.table} and {@code engine}. */
package org.nstar.format.series;
