/**
 * What all pages share: forms, the frame, times and error pages. It may use {@code web.security} and the platform's
 * services, and no particular page.
 */
package org.nstar.platform.web.page;
