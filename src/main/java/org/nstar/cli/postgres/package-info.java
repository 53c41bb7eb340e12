/**
 * Finds, starts and migrates an installation's database, embedded or external. It may use the layers below, and no
 * other part of {@code cli}.
 */
package org.nstar.cli.postgres;
