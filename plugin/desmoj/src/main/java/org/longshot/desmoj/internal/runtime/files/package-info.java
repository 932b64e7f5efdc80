/**
 * The overlay: the file system as one worker's model sees it. Reads fall through to the disk, and
 * every change stays in memory, where it is saved and restored with the rest of the model's state.
 * {@code Overlay} holds the changes; the other classes put the JDK's interfaces in front of it.
 */
@NullMarked
package org.longshot.desmoj.internal.runtime.files;

import org.jspecify.annotations.NullMarked;
