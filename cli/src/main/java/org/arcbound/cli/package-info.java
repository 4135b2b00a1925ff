/** The command line. Its flags, JSON fields and exit codes are the API; its classes are not. */
@NullMarked
package org.arcbound.cli;

import org.jspecify.annotations.NullMarked;
