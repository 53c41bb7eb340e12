/** How accounts are made, changed, suspended and erased. It may use the rest of {@code account} and what that may. */
package org.nstar.platform.account.lifecycle;
