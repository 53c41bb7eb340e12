/**
 * Messages that are stored with their cause and delivered afterwards. It may use {@code jobs}, {@code installation} and
 * {@code db}.
 */
package org.nstar.platform.outbox;
