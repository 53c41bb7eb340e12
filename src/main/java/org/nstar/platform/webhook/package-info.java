/**
 * Tells operators' other systems about rounds. It may use the features below it, in the order that
 * {@code ArchitectureTest} holds.
 */
package org.nstar.platform.webhook;
