package dev.sortie.stream.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class OrphanedTransactionsTest {
    @Test
    void onlyTheTransactionsOfOurOwnDepartedInstancesAreOrphans() {
        String alive = "sortie.dispatch-" + new UUID(1, 1);
        String dead = "sortie.dispatch-" + new UUID(2, 2);
        List<String> open = List.of(alive + "-1", dead + "-1", dead + "-2", "billing-7", "test." + dead + "-1");

        assertThat(OrphanedTransactions.among(open, List.of(alive + "-StreamThread-1-consumer"), "sortie.dispatch"))
                .containsExactly(dead + "-1", dead + "-2");
    }
}
