/**
 * The double-entry books of what is reserved, owed and paid. It may use the features below it, in the order that
 * {@code ArchitectureTest} holds.
 */
package org.nstar.platform.money.ledger;
