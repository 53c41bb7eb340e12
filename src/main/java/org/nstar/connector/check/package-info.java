/** Tries the outside services, with or without a running server. It may use the other connectors. */
package org.nstar.connector.check;
