/** The routes for exports and backtests. It may use any service of the platform and {@code web.api}. */
package org.nstar.platform.web.api.research;
