/** Results as text for people, JSON and CSV, and the files that take them. */
@NullMarked
package org.longshot.cli.internal.output;

import org.jspecify.annotations.NullMarked;
