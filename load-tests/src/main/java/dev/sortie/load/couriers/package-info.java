/** What couriers on foot and vans save by working together. */
@NullMarked
package dev.sortie.load.couriers;

import org.jspecify.annotations.NullMarked;
