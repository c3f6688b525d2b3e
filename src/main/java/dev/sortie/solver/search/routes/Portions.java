package dev.sortie.solver.search.routes;

import dev.sortie.model.StopType;
import dev.sortie.solver.search.compiled.CommodityIndex;
import dev.sortie.solver.search.compiled.CompiledRequest;
import dev.sortie.solver.search.compiled.Model;

/** The quantities that each node delivers and collects. Only those of a split request's visits ever change. */
public final class Portions {
    /** What is delivered ({@code give}) and collected ({@code take}), by node and then by commodity. */
    public final double[] give;

    public final double[] take;

    /** How much more capacity is in use after a node than before it, by node and then by unit. */
    final double[] gain;

    private final CommodityIndex goods;

    Portions(Model model) {
        goods = model.goods;
        give = new double[model.nodes.length * goods.commodities];
        take = new double[give.length];
        gain = new double[model.nodes.length * goods.units];
        for (CompiledRequest request : model.requests) {
            if (request.kind == CompiledRequest.Kind.WHOLE) {
                set(request.firstNode, request.give, request.take);
            } else if (request.kind != CompiledRequest.Kind.SPLIT) {
                for (int node = request.firstNode; node < request.firstNode + request.nodeCount; node++) {
                    int sign = model.nodes[node].type == StopType.PICKUP ? 1 : -1;
                    for (int u = 0; u < goods.units; u++) {
                        gain[node * goods.units + u] = sign * request.size[u];
                    }
                }
            }
        }
    }

    public void set(int node, double[] given, double[] taken) {
        int commodities = goods.commodities;
        for (int c = 0; c < commodities; c++) {
            give[node * commodities + c] = given[c];
            take[node * commodities + c] = taken[c];
        }
        for (int u = 0; u < goods.units; u++) {
            double total = 0;
            for (int c = 0; c < commodities; c++) {
                total += (taken[c] - given[c]) * goods.size[c * goods.units + u];
            }
            gain[node * goods.units + u] = total;
        }
    }

    void copy(Portions other, int firstNode, int nodeCount) {
        int commodities = goods.commodities;
        System.arraycopy(other.give, firstNode * commodities, give, firstNode * commodities, nodeCount * commodities);
        System.arraycopy(other.take, firstNode * commodities, take, firstNode * commodities, nodeCount * commodities);
        System.arraycopy(other.gain, firstNode * goods.units, gain, firstNode * goods.units, nodeCount * goods.units);
    }
}
