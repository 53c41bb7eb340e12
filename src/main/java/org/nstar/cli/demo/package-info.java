/**
 * Fills an installation with a replayed economy and crowd, through the real services. It may use {@code connector} and
 * the layers below.
 */
package org.nstar.cli.demo;
