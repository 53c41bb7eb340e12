/**
 * Who is calling, and the guards that every request passes. It may use {@code account} and the features below it, and
 * no page or route.
 */
package org.nstar.platform.web.security;
