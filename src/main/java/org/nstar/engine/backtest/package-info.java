/**
 * Replays past responses round by round, through the code that live rounds use. It may use all the rest of the engine.
 */
package org.nstar.engine.backtest;
