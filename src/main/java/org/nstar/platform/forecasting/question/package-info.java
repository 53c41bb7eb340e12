/**
 * Questions, the versions of their terms, and imported panels. It may use the features below it, in the order that
 * {@code ArchitectureTest} holds.
 */
package org.nstar.platform.forecasting.question;
