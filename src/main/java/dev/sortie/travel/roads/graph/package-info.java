/** Road graphs as flat arrays, and their contraction hierarchies. It knows nothing of vehicles or coordinates. */
@Internal
@NullMarked
package dev.sortie.travel.roads.graph;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;
