/** An amount of money, in whole minor units. It may use only {@code input}. */
package org.nstar.platform.money;
