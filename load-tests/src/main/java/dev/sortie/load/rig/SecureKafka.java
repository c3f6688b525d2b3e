package dev.sortie.load.rig;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;

/**
 * One broker that takes only SASL with SCRAM-SHA-512 over TLS, and allows nothing that no ACL allows. Its certificate and
 * its users' password are made for the run. The settings of the super user are in {@code admin.properties}.
 */
public final class SecureKafka implements AutoCloseable {
    private final String password = UUID.randomUUID().toString();
    private final Path certificate;
    private final Brokers brokers;

    public SecureKafka(Path folder, List<String> users) throws IOException {
        certificate = folder.resolve("ca.pem");
        Path keys = folder.resolve("broker.p12");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=drill", "-ext", "san=ip:127.0.0.1");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        Map<String, String> settings = new HashMap<>(Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                "sasl.mechanism.inter.broker.protocol", "SCRAM-SHA-512",
                "listener.name.clients.scram-sha-512.sasl.jaas.config", login("admin"),
                "ssl.keystore.type", "PKCS12",
                "ssl.keystore.location", keys.toString(),
                "ssl.keystore.password", password,
                "ssl.truststore.type", "PEM",
                "ssl.truststore.location", certificate.toString()));
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        // The node talks to its own controller without a name. Clients cannot, since their listener demands one.
        settings.put("super.users", "User:admin;User:ANONYMOUS");
        settings.put("auto.create.topics.enable", "false");
        List<String> everyone = new ArrayList<>(users);
        everyone.add("admin");
        brokers = new Brokers(
                folder,
                1,
                settings,
                everyone.stream()
                        .map(user -> "SCRAM-SHA-512=[name=" + user + ",password=" + password + "]")
                        .toList());
        var admin = new Properties();
        admin.putAll(connection("admin"));
        try (Writer out = Files.newBufferedWriter(folder.resolve("admin.properties"))) {
            admin.store(out, null);
        }
        brokers.node(0).start();
    }

    private void keytool(Path keys, String... arguments) throws IOException {
        var command =
                new ProcessBuilder(Child.jdkTool("keytool"), "-keystore", keys.toString(), "-storepass", password);
        command.command().addAll(List.of(arguments));
        try (var tool = new Child(command, keys.resolveSibling("keytool.log"))) {
            tool.start();
            if (tool.awaitExit() != 0) {
                throw new IOException("keytool failed: " + tool.output());
            }
        }
    }

    public String address() {
        return brokers.address();
    }

    public Child broker() {
        return brokers.node(0);
    }

    /** The settings with which a client connects as this user. */
    public Map<String, Object> connection(String user) {
        return Map.of(
                "bootstrap.servers",
                address(),
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "SCRAM-SHA-512",
                "sasl.jaas.config",
                login(user),
                "ssl.truststore.type",
                "PEM",
                "ssl.truststore.location",
                certificate.toString());
    }

    private String login(String user) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"%s\" password=\"%s\";"
                .formatted(user, password);
    }

    @Override
    public void close() {
        brokers.close();
    }
}
