/**
 * The one way in which background work is run and claimed: threads on every node, and leases with attempts, backoff
 * and cancellation in the database. It may use {@code db} and the engine.
 */
package org.nstar.platform.jobs;
