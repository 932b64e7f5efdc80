/** Warnings, their receivers, and the rows of a report. */
@NullMarked
package desmoj.core.report;

import org.jspecify.annotations.NullMarked;
