package dev.sortie.stream.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplicaCountTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            a lone broker,                                1, 1, 1, 1, 1
            a lone broker that hides its settings,        1, 1,  , 1, 1
            one of three down,                            2, 1, 3, 3, 2
            one of three down and the settings hidden,    2, 1,  , 3, 2
            one of three down and all three named,        2, 3, 1, 3, 2
            two of three down,                            1, 1, 3, 3, 2
            a cluster of two,                             2, 2, 2, 2, 2
            a large cluster,                              9, 1, 5, 3, 2
            three brokers with the settings of a lone one, 3, 1, 1, 3, 2
            """)
    void topicsGetTheReplicasOfTheWholeCluster(
            String cluster, int up, int named, Integer setting, short replicas, int inSync) {
        assertThat(ReplicaCount.choose(up, named, setting == null ? OptionalInt.empty() : OptionalInt.of(setting)))
                .isEqualTo(replicas);
        assertThat(ReplicaCount.minimumInSync(replicas)).isEqualTo(inSync);
    }
}
