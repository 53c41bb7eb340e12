/**
 * Writes a whole database to one file, and restores it. It may use {@code cli.postgres} and the layers below, but not
 * the running server.
 */
package org.nstar.cli.backup;
