/**
 * {@code nstar@2} once it has learned: whom a wave asks at one price, and how each round's responses are weighed. It may
 * use {@code engine.hiring} with its {@code learning} and {@code errors}.
 */
package org.nstar.engine.hiring.wave;
