/** Pools of forecasters, and who is in them. It may use {@code account} and what that may. */
package org.nstar.platform.account.pool;
