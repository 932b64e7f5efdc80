package desmoj.core.simulator;

/** Appears in a constructor of {@link Experiment}. The stand-in always prints times as numbers. */
public interface TimeFormatter {}
