/**
 * Accounts, consent, and the notices and links that people are sent. It may use the features below it, in the order
 * that {@code ArchitectureTest} holds.
 */
package org.nstar.platform.account;
