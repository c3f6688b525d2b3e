package dev.sortie.solver.evaluation;

import dev.sortie.solver.Checked;

/** Thrown when the evaluator refuses what a search has found. */
public final class RefusedPlan extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private final transient Checked checked;

    public RefusedPlan(Checked checked) {
        super("the evaluator refused a plan: " + checked.evaluation().violations());
        this.checked = checked;
    }

    public Checked checked() {
        return checked;
    }
}
