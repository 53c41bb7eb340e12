/** The routes for webhooks. It may use any service of the platform and {@code web.api}. */
package org.nstar.platform.web.api.webhook;
