/**
 * Requests to other hosts, kept off private networks. It may use {@code format} and {@code engine}, and needs no
 * database.
 */
package org.nstar.platform.outbound;
