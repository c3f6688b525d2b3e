package dev.sortie.shipping;

import static dev.sortie.shipping.Shipped.matches;
import static dev.sortie.shipping.Shipped.text;
import static dev.sortie.shipping.Shipped.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShippedFilesTest {
    private static final Map<String, Class<?>> KINDS = Map.of(
            "apps/v1 StatefulSet",
            StatefulSet.class,
            "v1 Service",
            Service.class,
            "policy/v1 PodDisruptionBudget",
            PodDisruptionBudget.class);

    /** The model would otherwise keep fields that it does not know. */
    private final ObjectMapper strict = new ObjectMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    private final JsonNode pod = yaml("k8s/statefulset.yaml").at("/spec/template");
    private final String dockerfile = text("docker/Dockerfile");

    @Test
    void theManifestsHaveOnlyFieldsThatKubernetesKnowsAndSelectThePods() throws IOException {
        for (JsonNode file : yaml("k8s/kustomization.yaml").path("resources")) {
            for (JsonNode manifest : Shipped.documents("k8s/" + file.asText())) {
                Class<?> kind = KINDS.get(manifest.path("apiVersion").asText() + " "
                        + manifest.path("kind").asText());
                JsonNode selector = manifest.at("/spec/selector");

                assertThat(strict.treeToValue(manifest, kind)).isNotNull();
                assertThat(selector.has("matchLabels") ? selector.path("matchLabels") : selector)
                        .isEqualTo(pod.at("/metadata/labels"));
            }
        }
        assertThatThrownBy(() -> strict.readValue("{\"spec\": {\"replica\": 3}}", StatefulSet.class))
                .hasMessageContaining("replica");
    }

    @Test
    void thePodAgreesWithTheImage() {
        JsonNode container = Shipped.container();
        Map<String, String> environment = Shipped.environment();
        String user = pod.at("/spec/securityContext/runAsUser").asText();

        assertThat(user).isNotEqualTo("0");
        assertThat(matches("^USER (\\d+)", dockerfile)).containsExactly(user);
        assertThat(matches("^EXPOSE (\\d+)", dockerfile))
                .containsExactly(container.at("/ports/0/containerPort").asText());
        assertThat(container.findValuesAsText("port"))
                .containsOnly(container.at("/ports/0/name").asText());
        assertThat(container.findValuesAsText("mountPath"))
                .contains(
                        environment.get("SORTIE_DATA"),
                        Path.of(environment.get("SORTIE_ACCESS_KEYS_FILE"))
                                .getParent()
                                .toString());
        assertThat(matches("^  <version>(.+)</version>", text("pom.xml")))
                .containsExactly(
                        yaml("k8s/kustomization.yaml").at("/images/0/newTag").asText());
    }

    @Test
    void everyFileThatIsCopiedOrMountedExists() {
        List<String> copied = matches("^COPY (?:--chmod=\\d+ )?([^-].*) \\S+$", dockerfile);
        List<String> mounted = matches("- \\./([^:]+):", text("docker/compose.yaml"));

        assertThat(copied.stream().flatMap(files -> Stream.of(files.split(" "))))
                .isNotEmpty()
                .allMatch(file -> Files.exists(Path.of(file)));
        assertThat(mounted)
                .isNotEmpty()
                .allMatch(file -> Shipped.documents("docker/" + file).size() == 1);
        assertThat(yaml("k8s/monitoring/kustomization.yaml").path("resources"))
                .allMatch(file -> yaml("k8s/monitoring/" + file.asText()).has("spec"));
    }

    @Test
    void theComposeServicesFindEachOtherAndPublishOnlyOnLoopback() {
        JsonNode services = yaml("docker/compose.yaml").path("services");

        assertThat(services.findValues("ports"))
                .allMatch(ports ->
                        ports.valueStream().allMatch(port -> port.asText().startsWith("127.0.0.1:")));
        assertThat(services.at("/kafka/environment/KAFKA_ADVERTISED_LISTENERS").asText())
                .contains("://"
                        + services.at("/sortie/environment/KAFKA_BOOTSTRAP_SERVERS")
                                .asText());
        assertThat(yaml("docker/prometheus.yaml")
                        .at("/scrape_configs/0/static_configs/0/targets/0")
                        .asText())
                .isEqualTo("sortie:" + matches("^EXPOSE (\\d+)", dockerfile).get(0));
        assertThat(yaml("docker/grafana/dashboard.json").path("panels").findValuesAsText("uid"))
                .containsOnly(yaml("docker/grafana/datasource.yaml")
                        .at("/datasources/0/uid")
                        .asText());
    }
}
