package org.nstar.platform.money.payout;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.nstar.format.export.CsvWriter;
import org.nstar.platform.input.Refusal;
import org.nstar.platform.installation.Installation;
import org.nstar.platform.money.payout.PayoutProvider.Order;
import org.nstar.platform.trail.Actor;
import org.nstar.platform.trail.AuditTrail;

/** The transfers of an approved bank run that are not yet confirmed or failed, as files. */
@ApplicationScoped
public class BankFiles {
    private final PayoutBooks books;
    private final Installation installation;
    private final AuditTrail trail;
    private final Optional<Destination> payer;

    BankFiles(
            PayoutBooks books,
            Installation installation,
            AuditTrail trail,
            @ConfigProperty(name = "nstar.bank.holder") Optional<String> holder,
            @ConfigProperty(name = "nstar.bank.iban") Optional<String> iban,
            @ConfigProperty(name = "nstar.bank.bic") Optional<String> bic) {
        this.books = books;
        this.installation = installation;
        this.trail = trail;
        this.payer = holder.flatMap(name ->
                iban.map(account -> new Destination(Method.BANK, Destination.compact(account), name, bic.orElse(""))));
    }

    /** Whether the account that pays is known, as a payment file needs. */
    public boolean knowsPayer() {
        return payer.isPresent();
    }

    /** Those to IBANs, in ISO 20022, for the bank itself. */
    @Transactional
    public byte[] paymentFile(Actor actor, long runId) {
        Destination from = payer.orElseThrow(
                () -> Refusal.conflict(
                        "A payment file names the account that pays. Set NSTAR_BANK_HOLDER and NSTAR_BANK_IBAN, or use the worksheet."));
        List<Order> orders = handOut(actor, runId, "payment file").stream()
                .filter(order -> Destination.isIban(order.destination().account()))
                .toList();
        if (orders.isEmpty()) {
            throw Refusal.conflict("None of these transfers goes to an IBAN. Use the worksheet.");
        }
        return CreditTransfers.write(books.run(runId).reference().replace("-", ""), from, orders, Instant.now());
    }

    /** All of them, as CSV, for whoever enters them at the bank. */
    @Transactional
    public byte[] worksheet(Actor actor, long runId) {
        List<List<?>> rows = new ArrayList<>();
        rows.add(List.of("reference", "holder", "account", "bank_code", "amount", "currency"));
        for (Order order : handOut(actor, runId, "worksheet")) {
            Destination to = order.destination();
            rows.add(List.of(
                    order.reference(),
                    to.holder(),
                    to.account(),
                    to.bankCode(),
                    order.amount().major(),
                    order.amount().currency()));
        }
        return CsvWriter.bytes(rows);
    }

    private List<Order> handOut(Actor actor, long runId, String file) {
        PayoutRun run = books.run(runId);
        if (run.method() != Method.BANK || run.state() != PayoutRun.State.SENT) {
            throw Refusal.conflict("Only a bank run that is approved and not yet confirmed has a file.");
        }
        if (installation.isPaused()) {
            throw Refusal.conflict(
                    "The installation is paused, and the bank may have had this file already. Resume it first.");
        }
        trail.record(actor, "payout-run.downloaded", PayoutRun.subject(runId), file);
        return books.lines(runId).stream()
                .filter(line -> line.payment().state() == Payment.State.SENT)
                .map(line -> new Order(
                        line.payment().reference(),
                        line.destination().orElseThrow(),
                        line.payment().amount()))
                .toList();
    }
}
