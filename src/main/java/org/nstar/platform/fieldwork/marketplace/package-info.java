/**
 * Studies, submissions and bonuses at a service that recruits and pays people. It may use the features below it, in the
 * order that {@code ArchitectureTest} holds.
 */
package org.nstar.platform.fieldwork.marketplace;
