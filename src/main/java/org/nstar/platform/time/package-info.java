/** The product's clock, which a demo and the tests can set. It may use no feature. */
package org.nstar.platform.time;
