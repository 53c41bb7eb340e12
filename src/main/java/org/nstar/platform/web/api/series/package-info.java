/** The routes for series and their feeds. It may use any service of the platform and {@code web.api}. */
package org.nstar.platform.web.api.series;
