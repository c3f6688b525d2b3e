package dev.sortie.solver.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Divides a plan's tours into compact groups of about equal size, differently each time. */
final class Partition {
    private Partition() {}

    /** Fills each scope with one group, and a share of the empty tours and the absent jobs. */
    static void divide(State plan, Scope[] scopes, Dice dice) {
        Model model = plan.model;
        List<Tour> working = new ArrayList<>();
        int turn = dice.below(scopes.length);
        for (Scope scope : scopes) {
            scope.clear();
        }
        for (Tour tour : plan.tours) {
            if (tour.size > 0) {
                working.add(tour);
            } else {
                scopes[turn++ % scopes.length].tours[tour.rig.id] = true;
            }
        }
        bisect(working, scopes, 0, scopes.length, dice);
        for (Job job : model.jobs) {
            int owner = turn++ % scopes.length;
            int tour = plan.tourOf[job.firstNode];
            for (int s = 0; s < scopes.length && tour != Node.NONE; s++) {
                owner = scopes[s].tours[tour] ? s : owner;
            }
            scopes[owner].jobs.add(job.id);
        }
    }

    /** Orders tours by how much nearer they lie to one random stop than to another, and cuts the order in two. */
    private static void bisect(List<Tour> tours, Scope[] scopes, int first, int count, Dice dice) {
        if (count == 1 || tours.size() < 2) {
            for (Tour tour : tours) {
                scopes[first].tours[tour.rig.id] = true;
            }
            return;
        }
        int one = anyPlace(tours, dice);
        int other = anyPlace(tours, dice);
        long[] keys = new long[tours.size()];
        int stops = 0;
        for (int i = 0; i < keys.length; i++) {
            Tour tour = tours.get(i);
            double lean = 0;
            for (int p = 1; p <= tour.size; p++) {
                lean += tour.rig.time.between(one, tour.place[p]) - tour.rig.time.between(other, tour.place[p]);
            }
            keys[i] = (long) (lean / tour.size) << 24 | i;
            stops += tour.size;
        }
        Arrays.sort(keys);
        int half = count / 2;
        List<Tour> near = new ArrayList<>();
        List<Tour> far = new ArrayList<>();
        int taken = 0;
        for (long key : keys) {
            Tour tour = tours.get((int) (key & 0xFFFFFF));
            (taken + tour.size / 2 < (long) stops * half / count ? near : far).add(tour);
            taken += tour.size;
        }
        bisect(near, scopes, first, half, dice);
        bisect(far, scopes, first + half, count - half, dice);
    }

    private static int anyPlace(List<Tour> tours, Dice dice) {
        Tour tour = tours.get(dice.below(tours.size()));
        return tour.place[1 + dice.below(tour.size)];
    }
}
