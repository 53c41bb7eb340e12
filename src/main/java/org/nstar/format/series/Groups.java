package org.nstar.format.series;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.nstar.format.table.IntList;

/** Numbers a table's rows from 0, alike where their keys are equal. A map of a million boxed keys would not fit. */
final class Groups {
    private final int[] numbers;
    private long[] keys = new long[16];
    /** Each key's number plus one, so that 0 is a free place. */
    private int[] places = new int[16];

    private int count;

    private Groups(int size) {
        numbers = new int[size];
    }

    static Groups of(int size, IntToLongFunction key) {
        Groups groups = new Groups(size);
        Arrays.setAll(groups.numbers, i -> groups.number(key.applyAsLong(i)));
        groups.keys = new long[0];
        groups.places = new int[0];
        return groups;
    }

    static Groups ofTexts(int size, IntFunction<String> text) {
        return of(size, i -> fingerprint(text.apply(i)));
    }

    /** Two of a million different texts share one in about one file of thirty million. */
    static long fingerprint(String text) {
        return MurmurHash3.hash128x64(text.getBytes(StandardCharsets.UTF_8))[0];
    }

    /** Rows stay together where they are together in both. */
    Groups splitBy(Groups other) {
        return of(numbers.length, i -> (long) numbers[i] << Integer.SIZE | other.numbers[i]);
    }

    int count() {
        return count;
    }

    int at(int index) {
        return numbers[index];
    }

    /** The rows of each group, in the order in which the groups first appear. */
    List<IntList> members(IntList rows) {
        int[] sizes = new int[count];
        IntStream.of(numbers).forEach(number -> sizes[number]++);
        List<IntList> members = IntStream.of(sizes).mapToObj(IntList::new).toList();
        for (int i = 0; i < numbers.length; i++) {
            members.get(numbers[i]).append(rows.at(i));
        }
        return members;
    }

    private int number(long key) {
        int place = place(key);
        if (places[place] != 0) {
            return places[place] - 1;
        }
        keys[place] = key;
        places[place] = ++count;
        if (count * 2 > keys.length) {
            grow();
        }
        return count - 1;
    }

    private int place(long key) {
        int place = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - Integer.numberOfTrailingZeros(keys.length)));
        while (places[place] != 0 && keys[place] != key) {
            place = (place + 1) % keys.length;
        }
        return place;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldPlaces = places;
        keys = new long[2 * oldKeys.length];
        places = new int[keys.length];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldPlaces[i] != 0) {
                int place = place(oldKeys[i]);
                keys[place] = oldKeys[i];
                places[place] = oldPlaces[i];
            }
        }
    }
}
