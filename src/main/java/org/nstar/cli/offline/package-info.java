/**
 * The commands that work on files alone. It may use {@code cli.terminal}, {@code format} and {@code engine}, and needs
 * no database.
 */
package org.nstar.cli.offline;
