/** The stand-in's exceptions. */
@NullMarked
package desmoj.core.exception;

import org.jspecify.annotations.NullMarked;
