/** Finds a policy by its versioned name. It may use every other part of {@code engine.hiring}, and the combiners. */
package org.nstar.engine.hiring.policies;
