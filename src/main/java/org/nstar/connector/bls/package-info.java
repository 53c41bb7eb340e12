/** The US Bureau of Labor Statistics, as a feed. It may use {@code platform} and what lies below. */
package org.nstar.connector.bls;
