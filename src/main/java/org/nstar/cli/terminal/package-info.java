/** Prints results, tables and progress. It may use {@code format} and {@code engine}. */
package org.nstar.cli.terminal;
