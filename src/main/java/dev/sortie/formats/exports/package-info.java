/** Plans and history for spreadsheets, maps and paper. Users' text stays text in each. */
@NullMarked
package dev.sortie.formats.exports;

import org.jspecify.annotations.NullMarked;
