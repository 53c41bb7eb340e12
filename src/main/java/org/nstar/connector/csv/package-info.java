/**
 * A feed that reads a file from an address. It may use {@code platform}, whose interface it implements, and the layers
 * below.
 */
package org.nstar.connector.csv;
