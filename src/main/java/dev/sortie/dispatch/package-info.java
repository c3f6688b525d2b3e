/** The state machine of one operation: events in, route revisions and changed state out. */
@NullMarked
package dev.sortie.dispatch;

import org.jspecify.annotations.NullMarked;
