/** Real processes on loopback, the traffic that is sent to them, and what watches the outcome. */
@NullMarked
package dev.sortie.load.rig;

import org.jspecify.annotations.NullMarked;
