/** The HTML report: one page that holds its own plots, scripts and styles. */
@NullMarked
package org.longshot.cli.internal.report;

import org.jspecify.annotations.NullMarked;
