/** The one type of the Quasar library that appears in DESMO-J's signatures. */
@NullMarked
package co.paralleluniverse.fibers;

import org.jspecify.annotations.NullMarked;
