package org.nstar.engine.hiring.wave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.nstar.engine.hiring.wave.Staffing.Purchase;

/**
 * Shares a fund among a wave's items at one price. Every purchase that the wave could make bids its gain for each unit
 * of cost, beside those that later waves are expected to make, and the money goes down the list until it runs out.
 */
final class Auction {
    /** The most chance of the lot for any item. */
    private static final double LOT_CHANCE = 0.05;

    /** The most of a wave's money that the lot may be expected to take. */
    private static final double LOT_SHARE = 0.05;

    /** Keeps rounding, and so the unit of cost, from settling whether the money is enough. */
    private static final double MARGIN = 1e-9;

    /** An item in the auction, and what has been set aside for it. */
    private static final class Bidder {
        final Staffing staffing;
        final List<Purchase> purchases;
        final double luck;
        boolean open = true;
        boolean stopped;
        long money;

        Bidder(WaveItem item) {
            this.staffing = new Staffing(item);
            this.purchases = item.fixed().isPresent() ? List.of() : staffing.purchases();
            this.luck = item.luck();
        }

        boolean isFixed() {
            return staffing.item().fixed().isPresent();
        }

        double rank() {
            return isFixed()
                    ? Double.POSITIVE_INFINITY
                    : purchases.isEmpty() ? 0 : purchases.get(0).gainPerCost();
        }
    }

    private record Bid(Bidder bidder, Purchase purchase) {}

    private final Funding funding;
    private final List<Bidder> given;

    /** Best first, in an order that owes nothing to the one given. */
    private final List<Bidder> ranked;

    private long available;

    /** What is left of the money for this wave and the later ones. */
    private double planned;

    private double price;

    Auction(List<WaveItem> items, Funding funding) {
        this.funding = funding;
        this.given = items.stream().map(Bidder::new).toList();
        this.ranked = given.stream()
                .sorted(Comparator.comparingDouble(Bidder::rank)
                        .reversed()
                        .thenComparingDouble(bidder -> -bidder.luck)
                        .thenComparing(bidder -> bidder.staffing.item().key()))
                .toList();
        this.available = funding.available();
        this.planned = (funding.available() + funding.toCome()) * (1 + MARGIN);
    }

    WaveDecision decide(String policy) {
        limitOwners();
        List<Demand.Step> usual = usualDemand();
        List<Demand.Step> later =
                new ArrayList<>(new Demand(usual).times(funding.laterWaves()).steps());
        funding.others().forEach(other -> later.addAll(other.steps()));
        later.removeIf(step -> step.cost() <= 0);
        later.sort(Comparator.comparingDouble(Demand.Step::gainPerCost).reversed());
        double lotChance = lotChance();
        setAsideFixedAndDrawn(lotChance);
        sell(later);
        IdentityHashMap<Bidder, ItemDecision> decided = new IdentityHashMap<>();
        for (Bidder bidder : ranked) {
            // What others could not use is open to each in turn, since a cheaper team may fit it.
            long spare = (long) Math.max(0, Math.min((double) available, planned));
            long more = bidder.luck < lotChance ? available : spare;
            ItemChoice choice =
                    new ItemChoice(bidder.staffing, new Allotment(price, bidder.money + more, bidder.open, lotChance));
            setAside(bidder, choice.cost() - bidder.money);
            decided.put(bidder, choice.decision(policy));
        }
        return new WaveDecision(given.stream().map(decided::get).toList(), price, Demand.merged(usual));
    }

    /** Each owner keeps the items that asking gains most on. */
    private void limitOwners() {
        Map<String, Integer> held = new HashMap<>();
        for (Bidder bidder : ranked) {
            WaveItem item = bidder.staffing.item();
            if (item.owner().isPresent() && item.fixed().orElse(1) > 0) {
                bidder.open =
                        held.merge(item.owner().get(), 1, Integer::sum) <= funding.itemsPerOwner() || bidder.isFixed();
            }
        }
    }

    private List<Demand.Step> usualDemand() {
        List<Demand.Step> steps = new ArrayList<>();
        for (Bidder bidder : ranked) {
            if (bidder.isFixed()) {
                continue;
            }
            List<List<Purchase>> kinds = bidder.open ? bidder.staffing.usualPurchases() : List.of();
            for (List<Purchase> purchases : kinds) {
                purchases.forEach(purchase ->
                        steps.add(new Demand.Step(purchase.gainPerCost(), (double) purchase.cost() / kinds.size())));
            }
        }
        steps.sort(Comparator.comparingDouble(Demand.Step::gainPerCost).reversed());
        return steps;
    }

    private double lotChance() {
        double cost = 0;
        for (Bidder bidder : ranked) {
            if (bidder.open && !bidder.isFixed()) {
                cost += ItemChoice.exploring(bidder.staffing, bidder.staffing.nobody(), Long.MAX_VALUE)
                        .map(Staffing.Team::cost)
                        .orElse(0L);
            }
        }
        double share = LOT_SHARE
                * planned
                / (1 + funding.laterWaves())
                / (1 + funding.others().size());
        return cost > 0 ? Math.min(LOT_CHANCE, share / cost) : LOT_CHANCE;
    }

    /** These are served first, or else a wave that spends all that it has would never explore. */
    private void setAsideFixedAndDrawn(double lotChance) {
        for (Bidder bidder : ranked) {
            Staffing staffing = bidder.staffing;
            if (bidder.isFixed()) {
                setAside(
                        bidder,
                        staffing.ofSize(staffing.item().fixed().getAsInt(), available)
                                .cost());
            } else if (bidder.open && bidder.luck < lotChance) {
                ItemChoice.exploring(staffing, staffing.nobody(), available)
                        .ifPresent(team -> setAside(bidder, team.cost()));
            }
        }
    }

    /** Goes down the bids. A purchase of this wave comes before an equal one later. */
    private void sell(List<Demand.Step> later) {
        List<Bid> bids = new ArrayList<>();
        ranked.stream()
                .filter(bidder -> bidder.open)
                .forEach(bidder -> bidder.purchases.forEach(purchase -> bids.add(new Bid(bidder, purchase))));
        bids.sort(Comparator.comparingDouble((Bid bid) -> bid.purchase().gainPerCost())
                .reversed());
        IdentityHashMap<Bidder, Long> asked = new IdentityHashMap<>();
        boolean refused = false;
        int next = 0;
        for (int i = 0; i <= bids.size(); i++) {
            double offered = i < bids.size() ? bids.get(i).purchase().gainPerCost() : 0;
            for (; next < later.size() && later.get(next).gainPerCost() > offered * (1 + MARGIN); next++) {
                price = later.get(next).gainPerCost();
                planned -= later.get(next).cost();
                if (planned < 0) {
                    return;
                }
            }
            if (i < bids.size()) {
                Bidder bidder = bids.get(i).bidder();
                long more =
                        Math.max(0, asked.merge(bidder, bids.get(i).purchase().cost(), Long::sum) - bidder.money);
                bidder.stopped |= more > Math.min((double) available, planned);
                refused |= bidder.stopped;
                if (!bidder.stopped) {
                    setAside(bidder, more);
                    // What the lot has paid for says nothing of the price once the money has run out.
                    price = refused && more == 0 ? price : offered;
                }
            }
        }
        price = refused ? price : 0;
    }

    private void setAside(Bidder bidder, long money) {
        bidder.money += money;
        available -= money;
        planned -= money;
    }
}
