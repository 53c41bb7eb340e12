package org.nstar.platform.money.fund;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.util.Currency;

/** A row of {@code fund}. Its version rises with each change of its budget. */
@Entity
@Table(name = "fund")
class FundEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    int rowVersion;

    Currency currency;
}
