/**
 * Waves: each asking of a survey, its items, and the data that it saw. It may use surveys, and knows rounds only
 * by id.
 */
package org.nstar.platform.fieldwork.wave;
