/**
 * Who holds each paid place, and the responses that they give. It may use the features below it, in the order that
 * {@code ArchitectureTest} holds.
 */
package org.nstar.platform.fieldwork.task;
