/** The installation's address, mode and own wordings, and whether it is paused. It may use {@code db} and {@code trail}. */
package org.nstar.platform.installation;
