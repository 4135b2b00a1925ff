/** The search on Apache Spark. It offers no API: the command line finds it as a service. */
@NullMarked
package org.arcbound.cluster;

import org.jspecify.annotations.NullMarked;
