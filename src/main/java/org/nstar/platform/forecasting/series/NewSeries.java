package org.nstar.platform.forecasting.series;

/** What a person says about a series that an import is to make. Its frequency comes from the values. */
public record NewSeries(String name, String unit, int releaseLagDays) {}
