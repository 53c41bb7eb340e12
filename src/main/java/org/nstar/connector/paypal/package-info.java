/** Pays people through PayPal. It may use {@code platform}, whose interface it implements, and the layers below. */
package org.nstar.connector.paypal;
