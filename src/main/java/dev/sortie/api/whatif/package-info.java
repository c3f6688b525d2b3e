/** Plans that are asked for and not kept: solve and what-if. */
@NullMarked
package dev.sortie.api.whatif;

import org.jspecify.annotations.NullMarked;
