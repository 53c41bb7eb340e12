package org.nstar.platform.money.payout;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.nstar.platform.money.Money;
import org.nstar.platform.money.payout.PayoutProvider.Order;
import org.w3c.dom.Document;

class CreditTransfersTest {
    private static final Destination PAYER = Destination.bank("Forecasts Ltd", "DE89370400440532013000", "");
    private static final Destination IN_BRITAIN =
            Destination.bank("Zoë <b> & \uFFFECo", "GB82WEST12345698765432", "123456");
    private static final Destination IN_FRANCE = Destination.bank("Bo", "FR1420041010050500013M02606", "PSSTFRPP");
    private static final Destination IN_TURKEY = Destination.bank("Can", "TR330006100519786457841326", "");

    @Test
    void theTotalsAreThoseOfTheTransfersAndANameStaysText() throws Exception {
        Document file = write("EUR", IN_BRITAIN, IN_FRANCE);

        assertThat(read(file, "concat(//GrpHdr/NbOfTxs, ' ', //GrpHdr/CtrlSum, ' ', //PmtInf/CtrlSum)"))
                .isEqualTo("2 10.05 10.05");
        assertThat(read(file, "concat(//CdtTrfTxInf[1]//InstdAmt, //CdtTrfTxInf[1]//@Ccy)"))
                .isEqualTo("3.35EUR");
        assertThat(read(file, "//CdtTrfTxInf[1]/Cdtr/Nm")).isEqualTo("Zoë <b> &  Co");
        assertThat(read(file, "concat(count(//CdtrAgt), //CdtrAgt//BICFI)"))
                .as("a sort code is no BIC")
                .isEqualTo("1PSSTFRPP");
        assertThat(read(file, "//DbtrAgt//Othr/Id")).isEqualTo("NOTPROVIDED");
    }

    @Test
    void onlyEurosWithinTheAreaAreMarkedAsSepa() throws Exception {
        assertThat(read(write("EUR", IN_BRITAIN, IN_FRANCE), "//SvcLvl/Cd")).isEqualTo("SEPA");
        assertThat(read(write("EUR", IN_TURKEY, IN_FRANCE), "//SvcLvl/Cd")).isEmpty();
        assertThat(read(write("GBP", IN_BRITAIN, IN_FRANCE), "//SvcLvl/Cd")).isEmpty();
    }

    private static Document write(String currency, Destination first, Destination second) throws Exception {
        List<Order> orders = List.of(
                new Order("nstar-1", first, Money.of(335, currency)),
                new Order("nstar-2", second, Money.of(670, currency)));
        byte[] file = CreditTransfers.write("run", PAYER, orders, Instant.EPOCH);
        return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(new ByteArrayInputStream(file));
    }

    private static String read(Document file, String path) throws Exception {
        return XPathFactory.newDefaultInstance().newXPath().evaluate(path, file);
    }
}
