package dev.sortie.stream.cluster;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;

/**
 * Aborts the transaction that a dead instance left open, which holds up its successor and every reader. The transaction
 * timeout cannot do this job: a long one makes takeovers slow, and a short one aborts every large re-plan.
 */
public final class OrphanedTransactions {
    private static final Logger LOG = Logger.getLogger(OrphanedTransactions.class);
    private static final int UUID_LENGTH = 36;

    private final Admin admin;
    private final String application;
    private final long leastAgeMillis;

    OrphanedTransactions(Admin admin, String application, long leastAgeMillis) {
        this.admin = admin;
        this.application = application;
        this.leastAgeMillis = leastAgeMillis;
    }

    public void abort() {
        try {
            var longOpen = new ListTransactionsOptions()
                    .filterStates(List.of(TransactionState.ONGOING))
                    .filterOnDuration(leastAgeMillis);
            List<String> open = Cluster.answer(admin.listTransactions(longOpen).all()).stream()
                    .map(TransactionListing::transactionalId)
                    .toList();
            if (open.isEmpty()) {
                return;
            }
            // The members are listed after the transactions, so that an instance that has just joined is among them.
            List<String> members =
                    Cluster.answer(admin.describeConsumerGroups(List.of(application))
                                    .all())
                            .values()
                            .stream()
                            .flatMap(group -> group.members().stream())
                            .map(MemberDescription::clientId)
                            .toList();
            List<String> orphans = among(open, members, application);
            if (!orphans.isEmpty()) {
                LOG.infof("Aborting the open transactions of an instance that has gone: %s", orphans);
                Cluster.answer(admin.fenceProducers(orphans).all());
            }
        } catch (KafkaException failure) {
            LOG.debug("Could not look for orphaned transactions; they will time out", failure);
        }
    }

    /** Kafka Streams begins both a process's transactional ids and its client ids with {@code application-UUID}. */
    static List<String> among(List<String> transactions, List<String> memberClients, String application) {
        Pattern ours = Pattern.compile("(" + Pattern.quote(application) + "-[0-9a-f-]{" + UUID_LENGTH + "})-\\d+");
        return transactions.stream()
                .filter(id -> {
                    Matcher process = ours.matcher(id);
                    return process.matches()
                            && memberClients.stream().noneMatch(client -> client.startsWith(process.group(1)));
                })
                .toList();
    }
}
