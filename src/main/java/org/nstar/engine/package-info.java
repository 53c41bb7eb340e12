/**
 * The statistics, as plain Java, and here the few helpers that all of it shares. It may use no other layer, and no
 * framework, database, file, network or clock.
 */
package org.nstar.engine;
