/** The steps of a round's life, each one transaction. It may use every feature but {@code web} and {@code research}. */
package org.nstar.platform.workflow;
