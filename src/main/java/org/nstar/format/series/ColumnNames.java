package org.nstar.format.series;

import java.util.regex.Pattern;
import org.nstar.format.table.TimeNames;

/** What a column's name says of its part in a long table. */
final class ColumnNames {
    private static final String NUMBERED = "(id|no|nr|nbr|num|number|nummer|code|key|ref)";
    private static final Pattern VALUE = Pattern.compile("(obs|observation)?value|valeur|wert|valor");
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "obs(?!value).*|.*(status|flags?|footnotes?|footnotecodes?|comments?|remarks?|update)|notes?|codes|symbol|confidentiality"
                    + "|decimals|terminated|realtime.*|valueq|qualitat|basis|(known|recorded)at");
    private static final Pattern IDENTITY = Pattern.compile(
            "series.*|uniqueid|(item|product|store)id|sku|key|geo.*|country.*|refarea|location|entity|region|indicator.*|variable|measure|item|subject|vector"
                    + "|unit|units|unitmeasure|unitmult|uom|base|baseper|baseperiod|baseyear|land|pays|.*code");
    private static final Pattern TRANSACTION =
            Pattern.compile("(order|invoice|receipt|transaction|auftrags?|rechnungs?|beleg|commande|facture)(line)?"
                    + NUMBERED + "?|(sales?|bill|ticket|bestell)" + NUMBERED);
    private static final Pattern KEY = Pattern.compile(
            "(series|sku|item|product|article|artikel|store|shop|branch|warehouse|dept|department|customer|account|station"
                    + "|site|country|region|location|entity|zip|fips)" + NUMBERED
                    + "?|(unique|row|line)?(id|key)|.*code|ean|upc|gtin");
    private static final Pattern LAST_WORD_ID = Pattern.compile(".*([ _.-](?i:id)|[a-z](Id|ID))");
    private static final Pattern ABOUT_TIME =
            Pattern.compile(".*(month|mth|monat|mois|maand|quart|qtr|trim|week|woche|semaine|period|time|zeit).*");

    private ColumnNames() {}

    static boolean isValue(String name) {
        return matches(VALUE, name);
    }

    /** It describes a single value, and may change within a series. */
    static boolean isAttribute(String name) {
        return matches(ATTRIBUTE, name);
    }

    /** It names a series, even where the series follow one another and share no period. */
    static boolean isIdentity(String name) {
        return matches(IDENTITY, name);
    }

    /** Words under "units" are a measure, and numbers are a quantity. */
    static boolean isIdentityInNumbers(String name) {
        return isIdentity(name) && !TimeNames.key(name).equals("units");
    }

    /** It numbers orders or invoices. */
    static boolean isTransaction(String name) {
        return matches(TRANSACTION, name);
    }

    /** Its cells name things, even if they look like numbers, dates or months. */
    static boolean isKey(String name) {
        return matches(KEY, name)
                || isTransaction(name)
                || LAST_WORD_ID.matcher(name).matches();
    }

    static boolean mentionsTime(String name) {
        return matches(ABOUT_TIME, name);
    }

    private static boolean matches(Pattern pattern, String name) {
        return pattern.matcher(TimeNames.key(name)).matches();
    }
}
