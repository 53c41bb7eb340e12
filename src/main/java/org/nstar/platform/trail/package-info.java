/** The permanent record of who changed what. It may use {@code db} and {@code time}. */
package org.nstar.platform.trail;
