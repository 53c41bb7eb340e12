/**
 * The policies that weigh machine and people by their learned errors, and hire at a price. It may use
 * {@code engine.hiring} and {@code hiring.errors}.
 */
package org.nstar.engine.hiring.weighing;
