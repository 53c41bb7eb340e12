/** The routes for accounts and pools. It may use any service of the platform and {@code web.api}. */
package org.nstar.platform.web.api.people;
