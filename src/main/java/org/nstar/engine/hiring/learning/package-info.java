/**
 * The first step of {@code nstar@2}: each question's past rounds become a little evidence, and the evidence of many
 * questions becomes the beliefs of each. It may use {@code engine.hiring} and its {@code errors}.
 */
package org.nstar.engine.hiring.learning;
