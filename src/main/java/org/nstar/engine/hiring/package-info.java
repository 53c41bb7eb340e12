/**
 * What a policy is given, and the decision and forecast that it returns. It may use machines, scores and series, but no
 * particular policy.
 */
package org.nstar.engine.hiring;
