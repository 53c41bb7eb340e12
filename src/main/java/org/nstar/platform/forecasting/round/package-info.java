/**
 * Rounds as they are stored, and the records and results that are read from them. It may use the features below it, in
 * the order that {@code ArchitectureTest} holds.
 */
package org.nstar.platform.forecasting.round;
