package dev.sortie.load.peers;

/** The solvers that are compared. Each has its own color and dashes in the plot. */
enum Contestant {
    SORTIE("Sortie", "#0072b2", "none"),
    JSPRIT("jsprit", "#d55e00", "8 4"),
    ORTOOLS("OR-Tools", "#00795a", "2 4");

    final String title;
    final String color;
    final String dashes;

    Contestant(String title, String color, String dashes) {
        this.title = title;
        this.color = color;
        this.dashes = dashes;
    }
}
