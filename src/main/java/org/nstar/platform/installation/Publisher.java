package org.nstar.platform.installation;

/**
 * Who publishes this installation's forecasts, and on what terms. Empty text is not set.
 *
 * @param logoPath changes with the logo, so that it may be cached for long
 */
public record Publisher(String name, String licence, String licenceUrl, String logoPath) {
    public String nameOrProduct() {
        return name.isEmpty() ? "nstar" : name;
    }
}
