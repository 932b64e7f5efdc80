/** Text as people save it: encodings, YAML entries that know their line, and numbers. */
@NullMarked
package org.longshot.study.internal.input;

import org.jspecify.annotations.NullMarked;
