/** What all commands share: flags, help, output and an exit status. */
@NullMarked
package org.scripwatch.launch.internal.cli;

import org.jspecify.annotations.NullMarked;
