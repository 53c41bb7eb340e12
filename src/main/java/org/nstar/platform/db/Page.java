package org.nstar.platform.db;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.nstar.platform.input.Refusal;

/**
 * Part of a long list. Lists page by a cursor and not by an offset, so that a late page is as quick as the first and
 * new rows shift nothing.
 *
 * @param next the cursor of the following page, or null on the last
 */
public record Page<T>(List<T> items, @Nullable String next) {
    /** Cuts a page from rows that were fetched with {@link Request#fetch()} as their limit. */
    public static <T> Page<T> of(List<T> rows, Request request, ToLongFunction<T> cursor) {
        if (rows.size() <= request.limit()) {
            return new Page<>(List.copyOf(rows), null);
        }
        List<T> items = List.copyOf(rows.subList(0, request.limit()));
        return new Page<>(items, Long.toString(cursor.applyAsLong(items.get(items.size() - 1))));
    }

    public <R> Page<R> map(Function<T, R> mapper) {
        return new Page<>(items.stream().map(mapper).toList(), next);
    }

    /** Which page is wanted: the one after the cursor, or the first. */
    public record Request(@Nullable String cursor, int limit) {
        public static final int USUAL = 50;
        public static final int LARGEST = 1000;

        public Request {
            if (limit < 1 || limit > LARGEST) {
                throw Refusal.invalid("limit", "The limit must be from 1 to " + LARGEST + ", not " + limit + ".");
            }
            if (cursor != null && !cursor.matches("-?\\d{1,18}")) {
                throw Refusal.invalid("cursor", "The cursor must be the 'next' value of an earlier page.");
            }
        }

        public static Request first(int limit) {
            return new Request(null, limit);
        }

        public static Request after(@Nullable String cursor) {
            return new Request(cursor == null || cursor.isEmpty() ? null : cursor, USUAL);
        }

        /** For a falling order: {@code where id < ?}. */
        public long below() {
            return cursor == null ? Long.MAX_VALUE : Long.parseLong(cursor);
        }

        /** For a rising order: {@code where id > ?}. */
        public long above() {
            return cursor == null ? Long.MIN_VALUE : Long.parseLong(cursor);
        }

        /** One more than the limit, to learn whether another page follows. */
        public int fetch() {
            return limit + 1;
        }
    }
}
