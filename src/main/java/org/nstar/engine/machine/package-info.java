/**
 * The machines, each of which predicts from a series, and their versioned names. It may use the models, combiners and
 * distributions, but not hiring.
 */
package org.nstar.engine.machine;
