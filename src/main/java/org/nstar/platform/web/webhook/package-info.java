/** The pages for webhooks. It may use any service of the platform, {@code web.page} and {@code web.security}. */
package org.nstar.platform.web.webhook;
