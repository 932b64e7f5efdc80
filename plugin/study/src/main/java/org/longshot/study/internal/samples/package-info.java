/**
 * Reads measured samples as spreadsheets, scripts and load testers save them. Bytes become lines,
 * lines become rows, the first rows show the layout, and one cell of each row becomes a number.
 */
@NullMarked
package org.longshot.study.internal.samples;

import org.jspecify.annotations.NullMarked;
