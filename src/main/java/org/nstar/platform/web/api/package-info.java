/**
 * What all routes of the API share: JSON, paging, uploads and idempotency keys. It may use any service of the platform,
 * {@code web.page} and {@code web.security}.
 */
package org.nstar.platform.web.api;
