package org.nstar.engine.hiring.wave;

/**
 * All that an item's decision owes to the rest of its wave. With the item it gives the decision again.
 *
 * @param price the fall in loss that a unit of cost had to buy
 * @param money the most that the item could take
 * @param open false if its owner had been given as many items as they may get
 * @param lotChance with which it was to be asked from a pool that it would pass over
 */
public record Allotment(double price, long money, boolean open, double lotChance) {}
