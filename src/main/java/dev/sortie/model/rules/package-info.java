/** The optional limits on a route, one class each. docs/add-a-rule.md says how to add one. */
@Internal
@NullMarked
package dev.sortie.model.rules;

import dev.sortie.Internal;
import org.jspecify.annotations.NullMarked;
