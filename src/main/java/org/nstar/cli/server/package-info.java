/** Starts Quarkus from the settings, and reports its health. It may use {@code cli.postgres} and the layers below. */
package org.nstar.cli.server;
