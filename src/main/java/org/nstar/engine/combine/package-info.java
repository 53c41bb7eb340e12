/**
 * The published ways of combining forecasts by their past errors. It may use the rest of the engine, except machines
 * and hiring, which use it.
 */
package org.nstar.engine.combine;
