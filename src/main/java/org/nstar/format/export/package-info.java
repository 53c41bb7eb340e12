/** Writes tables as files and data sets. It may use {@code engine} and this layer's shared helpers. */
package org.nstar.format.export;
