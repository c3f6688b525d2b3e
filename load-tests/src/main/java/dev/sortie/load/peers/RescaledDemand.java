package dev.sortie.load.peers;

import dev.sortie.formats.classic.Instance;
import dev.sortie.model.InvalidInput;
import java.util.List;

/** Makes the split-delivery instances of the literature from Solomon's. */
final class RescaledDemand {
    private RescaledDemand() {}

    /** The instance in Solomon's layout, with its demands spread linearly from {@code low} to {@code high} times capacity. */
    static String text(Instance instance, double low, double high) {
        List<Instance.Node> nodes = instance.nodes();
        if (instance.matrix() != null || instance.hasPairs() || Double.isFinite(instance.maxDuration())) {
            throw new InvalidInput(
                    "--split",
                    instance.name(),
                    "is not a plain instance on coordinates",
                    "Use Solomon's or Homberger's.");
        }
        long least =
                nodes.stream().skip(1).mapToLong(Instance.Node::demand).min().orElse(0);
        long most =
                nodes.stream().skip(1).mapToLong(Instance.Node::demand).max().orElse(0);
        StringBuilder text =
                new StringBuilder(instance.name() + "\n" + nodes.size() + " " + instance.capacity() + "\n");
        for (int i = 0; i < nodes.size(); i++) {
            Instance.Node node = nodes.get(i);
            double share = low + (high - low) * (node.demand() - least) / Math.max(1, most - least);
            text.append(
                    i + " " + node.x() + " " + node.y() + " " + (i == 0 ? 0 : Math.round(share * instance.capacity()))
                            + " " + node.earliest() + " " + Math.min(node.latest(), 1e9) + " " + node.service() + "\n");
        }
        return text.toString();
    }
}
