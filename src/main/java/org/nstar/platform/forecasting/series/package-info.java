/**
 * Series, every vintage of their values, and the imports and feeds that bring them. It may use the features below it,
 * in the order that {@code ArchitectureTest} holds.
 */
package org.nstar.platform.forecasting.series;
