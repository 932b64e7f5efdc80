/** Chooses a method by trying those that apply. */
@NullMarked
package org.longshot.internal.auto;

import org.jspecify.annotations.NullMarked;
