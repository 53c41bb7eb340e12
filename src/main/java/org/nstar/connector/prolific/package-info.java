/**
 * Recruits and pays people through Prolific. It may use {@code platform}, whose interface it implements, and the layers
 * below.
 */
package org.nstar.connector.prolific;
