/** The REST routes of an operation: its fleet, requests, plan and history. */
@NullMarked
package dev.sortie.api;

import org.jspecify.annotations.NullMarked;
