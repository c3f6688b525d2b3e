/** The drill of signing in through a real OIDC provider. */
@NullMarked
package dev.sortie.load.access;

import org.jspecify.annotations.NullMarked;
