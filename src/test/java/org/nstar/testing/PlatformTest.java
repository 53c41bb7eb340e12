package org.nstar.testing;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.enterprise.inject.Stereotype;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Tests the running service, on real PostgreSQL and SMTP, with no background threads. Each test starts with empty tables,
 * an empty {@link Mailbox} and the clock at wall time.
 *
 * <p>All such classes share one start of Quarkus. A test profile or a further test resource would force another.
 */
@QuarkusTest
@ExtendWith({FreshInstallation.class, Browser.class})
@Stereotype
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
public @interface PlatformTest {}
