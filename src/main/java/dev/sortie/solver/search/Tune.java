package dev.sortie.solver.search;

final class Tune {
    static double of(String name, double otherwise) {
        String v = System.getProperty(name);
        return v == null ? otherwise : Double.parseDouble(v);
    }
}
