/** Reading hubverse hubs and their teams' files. It may use {@code format.table} and the engine. */
package org.nstar.format.hub;
