/**
 * Puts a DESMO-J model behind the simulation interface. All of Longshot's reflection and bytecode
 * lives in this package and below.
 */
@NullMarked
package org.longshot.desmoj.internal;

import org.jspecify.annotations.NullMarked;
