/** Fetches the real data of the demo. It may use {@code platform} and the layers below. */
package org.nstar.connector.download;
