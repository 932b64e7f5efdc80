package org.longshot.desmoj.internal.memory;

/** Marks a class of Longshot's that no save looks into: it never changes, or must not go back. */
public interface Unsaved {}
