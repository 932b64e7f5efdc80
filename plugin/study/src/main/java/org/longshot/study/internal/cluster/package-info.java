/** What a study asks of a cluster. The Spark module supplies it. */
@NullMarked
package org.longshot.study.internal.cluster;

import org.jspecify.annotations.NullMarked;
