/** Reads lists of people. It may use {@code format.table} and {@code engine}. */
package org.nstar.format.people;
