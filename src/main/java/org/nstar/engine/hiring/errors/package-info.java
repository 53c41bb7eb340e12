/**
 * Estimates the errors of the machine and of each pool from past rounds. It may use {@code engine.hiring} and what that
 * may.
 */
package org.nstar.engine.hiring.errors;
