package org.longshot.internal.study;

import org.longshot.internal.codec.Encodable;

/**
 * A record of what a method or simulator has to say about a run. Its entries, keyed in snake case,
 * become the result's {@code details}, on which users' scripts rely.
 */
public interface Diagnostics extends Encodable {}
