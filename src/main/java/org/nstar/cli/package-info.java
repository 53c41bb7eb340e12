/** The commands of {@code nstar}. It may use every layer, and none uses it. */
package org.nstar.cli;
