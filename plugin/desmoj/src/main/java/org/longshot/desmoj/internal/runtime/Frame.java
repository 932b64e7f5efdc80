package org.longshot.desmoj.internal.runtime;

import org.jspecify.annotations.Nullable;

/**
 * One method of a suspended process. Frames never change, so any number of retrials can resume from
 * the same ones.
 *
 * @param site which of the method's calls is suspended
 * @param words its primitive locals and operands
 * @param references its other locals and operands
 * @param callee the method that it called
 */
public record Frame(
    int site, long @Nullable [] words, Object @Nullable [] references, @Nullable Frame callee) {}
