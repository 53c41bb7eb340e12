package org.nstar.format.people;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.engine.InvalidInputException;
import org.nstar.format.table.Cell;
import org.nstar.format.table.Choices;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Grids;
import org.nstar.format.table.IntList;
import org.nstar.format.table.Notes;
import org.nstar.format.table.Source;
import org.nstar.format.table.Table;
import org.nstar.format.table.Text;

/** Reads e-mail addresses with optional names: a table with or without a header, or a list pasted from a mail. */
public final class PeopleFiles {
    private static final int LONGEST_ADDRESS = 254;
    private static final Pattern ADDRESS =
            Pattern.compile("[\\p{L}\\p{N}.!#$%&'*+/=?^_`{|}~-]+@(?:[\\p{L}\\p{N}-]+\\.)+[\\p{L}\\p{N}-]{2,}");
    private static final Pattern NAMED = Pattern.compile("([^<>]*+)<([^<>]*+)>");
    private static final Pattern DIGITS = Pattern.compile("(\\D*+\\d){5}");
    private static final int LONGEST_NAME = 100;
    private static final int MOST_PEOPLE = 5000;

    /** The address is in lower case. */
    public record Person(String email, Optional<String> name) {}

    /**
     * What a list holds.
     *
     * @param people in the file's order, each address once
     * @param columns empty for a list without a header
     */
    public record People(List<Person> people, List<ColumnUse> columns, List<String> notes) {
        /** Reads back as the same people. */
        public String toCsv() {
            return people.stream()
                    .map(person ->
                            person.email() + ",\"" + person.name().orElse("").replace("\"", "\"\"") + "\"\n")
                    .collect(Collectors.joining("", "sep=,\nemail,name\n", ""));
        }
    }

    /** A column's heading, and what was taken from it. */
    public record ColumnUse(String heading, Use use) {}

    public enum Use {
        ADDRESS("E-mail address"),
        NAME("Name"),
        NONE("Not used");

        private final String label;

        Use(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    private final Grid grid;
    private final Notes notes = new Notes();
    private final Map<String, Person> people = new LinkedHashMap<>();

    private PeopleFiles(Grid grid) {
        this.grid = grid;
    }

    public static People read(Source source) {
        return read(source, Choices.NONE);
    }

    /** One bad address refuses the whole file, so that nobody is left out unnoticed. */
    public static People read(Source source, Choices choices) {
        Grid grid = Grids.choose(
                source,
                choices,
                sheet -> IntStream.range(0, sheet.height()).anyMatch(row -> PeopleColumns.hasAddress(sheet, row)));
        PeopleFiles reader = new PeopleFiles(grid);
        Optional<PeopleColumns> columns = PeopleColumns.find(grid);
        columns.ifPresentOrElse(reader::readTable, reader::readList);
        if (reader.people.isEmpty()) {
            throw new InvalidInputException(
                    grid.name() + " has no e-mail address. Put one on each row, with a name beside it if you like.");
        }
        return new People(
                List.copyOf(reader.people.values()),
                columns.map(PeopleColumns::uses).orElse(List.of()),
                reader.notes.toList());
    }

    private void readTable(PeopleColumns columns) {
        int header = columns.table().headerRow();
        List<Cell> headings = grid.filled(header);
        IntList remarks = new IntList();
        for (int row = header + 1; row < grid.height(); row++) {
            if (isRemark(row)) {
                remarks.append(row);
            } else if (!grid.filled(row).equals(headings)) {
                add(row, columns.email(), columns.name(row));
            }
        }
        noteLeftOut(remarks);
    }

    /** Like {@code Source: HR} or {@code Total}. */
    private boolean isRemark(int row) {
        String first = grid.firstText(row);
        return !PeopleColumns.hasAddress(grid, row) && (Table.isFootnote(first) || Table.isSummary(first));
    }

    private void noteLeftOut(List<Integer> rows) {
        if (!rows.isEmpty()) {
            notes.add("Left out as a title or a remark: " + Text.list(grid.describe(rows)) + ".");
        }
    }

    private void readList() {
        // A name is one cell if most first cells have a space in them, and else two. What follows is a firm or a town.
        int nameCells = IntStream.range(0, grid.height())
                                .filter(row -> PeopleColumns.hasAddress(grid, row))
                                .map(row -> words(row)
                                        .findFirst()
                                        .map(word -> word.contains(" ") ? 1 : -1)
                                        .orElse(0))
                                .sum()
                        > 0
                ? 1
                : 2;
        IntList remarks = new IntList();
        for (int row = 0; row < grid.height(); row++) {
            if (PeopleColumns.hasAddress(grid, row)) {
                addAll(row, nameCells);
            } else if (isRemark(row) || (people.isEmpty() && words(row).noneMatch(PeopleColumns::isSlip))) {
                remarks.append(row);
            } else {
                throw new InvalidInputException(
                        grid.name() + ", " + grid.describe(List.of(row)).get(0)
                                + ": there is no e-mail address. Add it, or remove the row.");
            }
        }
        noteLeftOut(remarks);
    }

    /** A row of addresses alone is pasted from a mail. Beside a name, a second address is somebody else's. */
    private void addAll(int row, int nameCells) {
        List<Integer> addresses = IntStream.range(0, grid.width())
                .filter(column -> grid.text(row, column).contains("@"))
                .boxed()
                .toList();
        String name = words(row).limit(nameCells).collect(Collectors.joining(" "));
        boolean pasted = name.isEmpty()
                || addresses.stream().anyMatch(column -> grid.text(row, column).contains("<"));
        if (pasted && addresses.size() > 1) {
            addresses.forEach(column -> add(row, column, ""));
            return;
        }
        add(row, addresses.get(0), name);
        if (addresses.size() > 1 || words(row).count() > nameCells) {
            notes.add("The list has no header, so only the first address and name of each row were read.");
        }
    }

    /** Without addresses, numbers and telephone numbers. */
    private Stream<String> words(int row) {
        return grid.eachFilled(row)
                .filter(cell -> !cell.isNumber()
                        && !cell.text().contains("@")
                        && !DIGITS.matcher(cell.text()).lookingAt())
                .map(Cell::text);
    }

    private void add(int row, int column, String nameBeside) {
        String text = grid.text(row, column);
        Matcher named = NAMED.matcher(text);
        String name = (named.matches() && !Text.key(named.group(1)).equals(Text.key(nameBeside))
                        ? nameBeside + " " + named.group(1).replace("\"", "").strip()
                        : nameBeside)
                .strip();
        String email = (named.matches() ? named.group(2) : text)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^mailto:", "");
        if (email.length() > LONGEST_ADDRESS || !ADDRESS.matcher(email).matches()) {
            throw grid.problem(
                    row,
                    column,
                    (text.isEmpty() ? "the e-mail address is missing" : Text.quote(text) + " is not an e-mail address")
                            + ". Write it like ada@example.org, or remove the row.");
        }
        if (name.codePointCount(0, name.length()) > LONGEST_NAME) {
            throw new InvalidInputException(grid.name() + ", " + grid.rowName(row) + ": the name " + Text.quote(name)
                    + " has more than " + LONGEST_NAME + " characters. Shorten it.");
        }
        if (people.size() == MOST_PEOPLE && !people.containsKey(email)) {
            throw new InvalidInputException(
                    grid.name() + " has more than 5,000 people. Add at most that many at a time.");
        }
        if (people.putIfAbsent(email, new Person(email, Optional.of(name).filter(given -> !given.isEmpty()))) != null) {
            notes.add("Addresses that the file repeats were counted once.");
        }
    }
}
