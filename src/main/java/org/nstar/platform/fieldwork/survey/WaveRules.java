package org.nstar.platform.fieldwork.survey;

import java.util.List;

/**
 * The terms that matter only where a wave has many numbers.
 *
 * @param months from 1 to 12; if there are any, a wave opens on the timing's scheduled day of each
 * @param byHand whether only an operator opens waves
 * @param planHours how long a wave's plan waits for an operator before it goes out
 * @param itemsPerPerson the most items on one form
 * @param itemFee for each item of a form, beside the form's own fee, in the fund's minor units
 * @param wholePanel whether every member of its pools is asked for every item, whatever that is expected to gain
 * @param showsPeople whether the people's own figures are published
 */
public record WaveRules(
        List<Integer> months,
        boolean byHand,
        int planHours,
        int itemsPerPerson,
        long itemFee,
        boolean wholePanel,
        boolean showsPeople) {
    public static final int MOST_ITEMS_ON_A_FORM = 50;
    public static final WaveRules USUAL = new WaveRules(List.of(), false, 0, MOST_ITEMS_ON_A_FORM, 0, false, false);

    public WaveRules {
        months = months.stream().distinct().sorted().toList();
    }

    /** In a fund of answers, each item costs one. */
    WaveRules inAnswers() {
        return new WaveRules(months, byHand, planHours, itemsPerPerson, 1, wholePanel, showsPeople);
    }
}
