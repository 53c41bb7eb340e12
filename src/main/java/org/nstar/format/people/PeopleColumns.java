package org.nstar.format.people;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nstar.format.table.Grid;
import org.nstar.format.table.Table;

/**
 * Where a table with a header has each person's address and name.
 *
 * @param names the columns of the name, in the order in which it is said
 */
record PeopleColumns(Table table, int email, List<Integer> names) {
    private static final Pattern MAIL =
            Pattern.compile(".*(mail|courriel|correo|\u30E1\u30FC\u30EB).*|address|adresse");
    private static final Pattern PLAIN_MAIL = Pattern.compile("(e?mail|courriel)(address|adresse)?|adresse?(e?mail)");
    private static final Pattern SOMEBODY_ELSE = Pattern.compile(
            ".*(manager|supervisor|boss|lead|reportsto|assistant|referr|invitedby|createdby|owner|approver|emergency|vorgesetzt|responsable).*|b?cc");
    private static final Pattern FIRST =
            Pattern.compile("(first|given|fore)names?|first|vorname|prenom|voornaam|\u540D");
    private static final Pattern MIDDLE = Pattern.compile("middle(names?)?");
    private static final Pattern LAST = Pattern.compile(
            "(last|family|sur|nach|familien)name|last|nomdefamille|apellidos?|cognome|achternaam|\u59D3");
    private static final Pattern WHOLE = Pattern.compile(
            "(full|display)?name|nom|nombre|nome|naam|\u6C0F\u540D|\u540D\u524D"
                    + "|(forecaster|person|participant|contact|employee|member|expert|respondent|teilnehmer|mitarbeiter)(name)?");

    /** Empty for a list without a header. */
    static Optional<PeopleColumns> find(Grid grid) {
        int first = IntStream.range(0, grid.height())
                .filter(row -> hasAddress(grid, row))
                .findFirst()
                .orElse(grid.height());
        List<Integer> holding = IntStream.range(0, grid.width())
                .filter(column -> holdsAddresses(grid, first, column))
                .boxed()
                .toList();
        return Table.find(grid, table -> table.headerRow() < first && isHeader(table, holding))
                .map(table -> new PeopleColumns(table, email(table, holding), names(table, holding)));
    }

    static boolean hasAddress(Grid grid, int row) {
        return grid.eachFilled(row).anyMatch(cell -> cell.text().contains("@"));
    }

    /** Like {@code ann.example.org}, which is no title. */
    static boolean isSlip(String text) {
        return text.contains(".") && !text.contains(" ") && !text.endsWith(".");
    }

    private static boolean holdsAddresses(Grid grid, int first, int column) {
        return IntStream.range(first, grid.height())
                        .mapToObj(row -> grid.text(row, column))
                        .filter(text -> !text.isEmpty())
                        .mapToInt(text -> text.contains("@") ? 1 : -1)
                        .sum()
                > 0;
    }

    /** A title may speak of e-mail too, so a loose name counts only above the addresses and beside other headings. */
    private static boolean isHeader(Table table, List<Integer> holding) {
        Grid grid = table.grid();
        int row = table.headerRow();
        boolean last = row + 1 == grid.height() || hasAddress(grid, row + 1);
        boolean full = grid.eachFilled(row).count() > 1 || (last && grid.width() == 1);
        boolean named = matching(table, PLAIN_MAIL).findAny().isPresent();
        boolean loosely = holding.stream()
                .filter(column -> !table.name(column).isEmpty() && !isSlip(table.name(column)))
                .anyMatch(column -> MAIL.matcher(table.keys().get(column)).matches()
                        || (last && !names(table, holding).isEmpty()));
        return (named && (full || last || holding.isEmpty() || grid.width() == 1)) || (loosely && full);
    }

    /** Of the columns of addresses, the first that is not somebody else's. A plain heading comes before others. */
    private static int email(Table table, List<Integer> holding) {
        IntStream own = holding.stream()
                .mapToInt(column -> column)
                .filter(column ->
                        !SOMEBODY_ELSE.matcher(table.keys().get(column)).matches());
        IntStream plain = matching(table, PLAIN_MAIL).filter(holding::contains);
        return Stream.of(
                        plain,
                        own,
                        matching(table, PLAIN_MAIL),
                        holding.stream().mapToInt(column -> column))
                .flatMapToInt(columns -> columns)
                .findFirst()
                .orElseThrow();
    }

    /** Beside a first name or a surname alone, "Name" is the other half. */
    private static List<Integer> names(Table table, List<Integer> holding) {
        Function<Pattern, Optional<Integer>> find = name -> matching(table, name)
                .filter(column ->
                        !holding.contains(column) || table.keys().get(column).equals("name"))
                .boxed()
                .findFirst();
        Optional<Integer> first = find.apply(FIRST);
        Optional<Integer> last = find.apply(LAST);
        Optional<Integer> whole = find.apply(WHOLE);
        return Stream.of(first.or(() -> whole), find.apply(MIDDLE), first.isPresent() ? last.or(() -> whole) : last)
                .flatMap(Optional::stream)
                .toList();
    }

    private static IntStream matching(Table table, Pattern name) {
        return IntStream.range(0, table.keys().size())
                .filter(column -> name.matcher(table.keys().get(column)).matches());
    }

    /** A part that a whole name already holds is not said twice. */
    String name(int row) {
        String name = "";
        for (int column : names) {
            String part = table.grid().text(row, column);
            if (part.startsWith(name + " ")) {
                name = part;
            } else if (!name.endsWith(" " + part)) {
                name = (name + " " + part).strip();
            }
        }
        return name;
    }

    List<PeopleFiles.ColumnUse> uses() {
        return IntStream.range(0, table.keys().size())
                .filter(column -> !table.name(column).isEmpty())
                .mapToObj(column -> new PeopleFiles.ColumnUse(
                        table.name(column),
                        column == email
                                ? PeopleFiles.Use.ADDRESS
                                : names.contains(column) ? PeopleFiles.Use.NAME : PeopleFiles.Use.NONE))
                .toList();
    }
}
