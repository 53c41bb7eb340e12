/**
 * Budgets, and what is left of them. It may use the features below it, in the order that {@code ArchitectureTest}
 * holds.
 */
package org.nstar.platform.money.fund;
