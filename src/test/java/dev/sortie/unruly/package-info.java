/**
 * Plays generated days that leave the plan through the dispatcher's public interface, and judges them as a coordinator
 * would. {@link dev.sortie.unruly.DayGenerator} writes a day's script, and {@link dev.sortie.unruly.DayPlayer} plays it.
 * After each event, {@code Books} checks conservation, {@code PlanChecks} the routes, {@code RegretCheck} the choices,
 * and {@code ReasonCheck} the reasons. {@link dev.sortie.unruly.Judge} plays many days and shrinks those that fail.
 */
package dev.sortie.unruly;
