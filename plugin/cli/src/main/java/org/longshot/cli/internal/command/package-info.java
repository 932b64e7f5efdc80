/** The commands of the command line, their flags and their exit codes. */
@NullMarked
package org.longshot.cli.internal.command;

import org.jspecify.annotations.NullMarked;
