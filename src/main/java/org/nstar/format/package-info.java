/** Reads and writes files, and here JSON and numbers as people read them. It may use {@code engine}. */
package org.nstar.format;
