/** The original paper's hiring rule and its estimators. It may use {@code engine.hiring} and {@code hiring.errors}. */
package org.nstar.engine.hiring.paper;
