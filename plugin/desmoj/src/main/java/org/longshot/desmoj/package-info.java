/**
 * Rare-event studies of unchanged DESMO-J models. Start at {@link org.longshot.desmoj.Longshot}.
 */
@NullMarked
package org.longshot.desmoj;

import org.jspecify.annotations.NullMarked;
