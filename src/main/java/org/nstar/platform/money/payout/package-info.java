/**
 * Payout runs, and where each person is paid. It may use the features below it, in the order that
 * {@code ArchitectureTest} holds.
 */
package org.nstar.platform.money.payout;
