package org.genmatter.internal.core.settings;

/**
 * One configuration key.
 *
 * @param fallback its default, in HOCON
 * @param text what it means, for the manual
 */
public record Key<T>(String name, ValueType<T> type, String fallback, String text) {}
