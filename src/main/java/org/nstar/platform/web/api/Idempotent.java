package org.nstar.platform.web.api;

import jakarta.enterprise.util.Nonbinding;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A write that heeds the header {@code Idempotency-Key}. It must do all its work in the transaction that it is called
 * in, and return a JSON record or nothing.
 */
@InterceptorBinding
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
public @interface Idempotent {
    /** For a write that first waits for another service. It is called in no transaction, and ends in {@link KeyedWrite#commit}. */
    @Nonbinding
    boolean fetchesFirst() default false;
}
