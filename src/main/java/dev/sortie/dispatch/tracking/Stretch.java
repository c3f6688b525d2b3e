package dev.sortie.dispatch.tracking;

import dev.sortie.model.Location;

/**
 * A minute or two of one vehicle's driving.
 *
 * @param at when it ended, in epoch seconds
 * @param speedRatio its speed over the speed planned for it there
 */
public record Stretch(String vehicle, Location middle, double at, double speedRatio) {}
