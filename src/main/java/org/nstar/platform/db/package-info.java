/**
 * Plain SQL, paging and the installation's keys. It may use {@code input} and the type {@code Money}, and no feature.
 */
package org.nstar.platform.db;
