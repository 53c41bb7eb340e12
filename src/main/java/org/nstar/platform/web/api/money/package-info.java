/** The routes for budgets, earnings and payouts. It may use any service of the platform and {@code web.api}. */
package org.nstar.platform.web.api.money;
