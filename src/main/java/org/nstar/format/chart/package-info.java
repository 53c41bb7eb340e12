/** Lays a chart out for drawing as SVG. It may use {@code engine} and this layer's number formats. */
package org.nstar.format.chart;
