/** What the command line asks of a cluster. The Spark module supplies it. */
@NullMarked
package org.longshot.cli.internal.cluster;

import org.jspecify.annotations.NullMarked;
