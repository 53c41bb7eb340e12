package org.nstar.platform.money.payout;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.PayoutProvider.Order;

/** Writes transfers to IBANs as an ISO 20022 message, {@code pain.001.001.09}. */
final class CreditTransfers {
    private static final String NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:pain.001.001.09";
    private static final Pattern BIC = Pattern.compile("[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?");
    private static final Pattern IN_SEPA = Pattern.compile(
            "(AD|AL|AT|BE|BG|CH|CY|CZ|DE|DK|EE|ES|FI|FR|GB|GI|GR|HR|HU|IE|IS|IT|LI|LT|LU|LV|MC|MD|ME|MK|MT|NL|NO|PL|PT|RO|RS|SE|SI|SK|SM|VA).*");

    private final XMLStreamWriter xml;

    private CreditTransfers(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /**
     * @param messageId the same for each download of a run, so that a bank can tell a repeat; at most 35 characters
     * @param orders at least one, all in one currency
     */
    static byte[] write(String messageId, Destination payer, List<Order> orders, Instant now) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("Document");
            xml.writeDefaultNamespace(NAMESPACE);
            xml.writeStartElement("CstmrCdtTrfInitn");
            CreditTransfers message = new CreditTransfers(xml);
            message.header(messageId, payer, orders, now);
            message.instruction(messageId, payer, orders, LocalDate.ofInstant(now, ZoneOffset.UTC));
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return out.toByteArray();
    }

    private void header(String id, Destination payer, List<Order> orders, Instant now) throws XMLStreamException {
        xml.writeStartElement("GrpHdr");
        text("MsgId", id);
        text("CreDtTm", now.truncatedTo(ChronoUnit.SECONDS).toString());
        totals(orders);
        text("InitgPty/Nm", payer.holder());
        xml.writeEndElement();
    }

    private void instruction(String id, Destination payer, List<Order> orders, LocalDate day)
            throws XMLStreamException {
        boolean isSepa = orders.get(0).amount().currency().getCurrencyCode().equals("EUR")
                && Stream.concat(Stream.of(payer), orders.stream().map(Order::destination))
                        .allMatch(party -> IN_SEPA.matcher(party.account()).matches());
        xml.writeStartElement("PmtInf");
        text("PmtInfId", id);
        text("PmtMtd", "TRF");
        totals(orders);
        if (isSepa) {
            text("PmtTpInf/SvcLvl/Cd", "SEPA");
        }
        text("ReqdExctnDt/Dt", day.toString());
        text("Dbtr/Nm", payer.holder());
        text("DbtrAcct/Id/IBAN", payer.account());
        if (hasBic(payer)) {
            text("DbtrAgt/FinInstnId/BICFI", payer.bankCode());
        } else {
            text("DbtrAgt/FinInstnId/Othr/Id", "NOTPROVIDED");
        }
        if (isSepa) {
            text("ChrgBr", "SLEV");
        }
        for (Order order : orders) {
            transfer(order);
        }
        xml.writeEndElement();
    }

    private void transfer(Order order) throws XMLStreamException {
        Destination to = order.destination();
        xml.writeStartElement("CdtTrfTxInf");
        text("PmtId/EndToEndId", order.reference());
        xml.writeStartElement("Amt");
        xml.writeStartElement("InstdAmt");
        xml.writeAttribute("Ccy", order.amount().currency().getCurrencyCode());
        xml.writeCharacters(order.amount().major().toPlainString());
        xml.writeEndElement();
        xml.writeEndElement();
        if (hasBic(to)) {
            text("CdtrAgt/FinInstnId/BICFI", to.bankCode());
        }
        text("Cdtr/Nm", to.holder());
        text("CdtrAcct/Id/IBAN", to.account());
        text("RmtInf/Ustrd", "Forecasts " + order.reference());
        xml.writeEndElement();
    }

    private void totals(List<Order> orders) throws XMLStreamException {
        text("NbOfTxs", Integer.toString(orders.size()));
        text(
                "CtrlSum",
                orders.stream()
                        .map(Order::amount)
                        .reduce(Money::plus)
                        .orElseThrow()
                        .major()
                        .toPlainString());
    }

    /** Writes nested elements, the innermost with the text. XML has no way to hold a control character. */
    private void text(String path, String text) throws XMLStreamException {
        String[] names = path.split("/", -1);
        for (String name : names) {
            xml.writeStartElement(name);
        }
        xml.writeCharacters(text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " "));
        for (int depth = 0; depth < names.length; depth++) {
            xml.writeEndElement();
        }
    }

    private static boolean hasBic(Destination party) {
        return BIC.matcher(party.bankCode()).matches();
    }
}
