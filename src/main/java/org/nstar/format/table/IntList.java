package org.nstar.format.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/** A list that only grows, at four bytes a number. A million boxed row numbers take five times that. */
public final class IntList extends AbstractList<Integer> implements RandomAccess {
    private int[] numbers;
    private int size;

    public IntList() {
        this(4);
    }

    public IntList(int capacity) {
        numbers = new int[capacity];
    }

    public static IntList of(IntStream numbers) {
        IntList list = new IntList();
        numbers.forEachOrdered(list::append);
        return list;
    }

    public void append(int number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, size + size / 2 + 1);
        }
        numbers[size++] = number;
    }

    public int at(int index) {
        return numbers[Objects.checkIndex(index, size)];
    }

    public IntStream ints() {
        return Arrays.stream(numbers, 0, size);
    }

    @Override
    public Integer get(int index) {
        return at(index);
    }

    @Override
    public int size() {
        return size;
    }
}
