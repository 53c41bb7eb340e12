/** The installation's address and mode, and whether it is paused. It may use {@code db} and {@code trail}. */
package org.nstar.platform.installation;
