/**
 * The feed of agencies that publish in SDMX. It may use {@code platform}, whose interface it implements, and the layers
 * below.
 */
package org.nstar.connector.sdmx;
