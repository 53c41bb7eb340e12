/**
 * Reads text files and workbooks into cells, and cells into numbers and dates. It may use {@code engine}, and none of
 * the readers built on it.
 */
package org.nstar.format.table;
