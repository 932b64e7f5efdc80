/** The command {@code longshot validate}. */
@NullMarked
package org.longshot.validation.internal.command;

import org.jspecify.annotations.NullMarked;
