/** Reads files of past responses. It may use {@code format.table} and {@code engine}. */
package org.nstar.format.panel;
