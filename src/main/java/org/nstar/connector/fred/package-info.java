/** The feed of FRED and ALFRED. It may use {@code platform}, whose interface it implements, and the layers below. */
package org.nstar.connector.fred;
