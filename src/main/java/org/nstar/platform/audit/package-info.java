/**
 * Checks the stored promises on one snapshot, with or without the server. It may use the features below it, in the
 * order that {@code ArchitectureTest} holds.
 */
package org.nstar.platform.audit;
