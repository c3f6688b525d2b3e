package dev.sortie.api;

import dev.sortie.Internal;
import dev.sortie.model.rules.RouteRule;
import dev.sortie.model.rules.RuleField;
import dev.sortie.model.rules.Rules;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.math.BigDecimal;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Adds the field of each route rule to the vehicle in the OpenAPI description. The console's form reads them there. */
@Internal
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class RuleSchemas implements OASFilter {
    @Override
    public void filterOpenAPI(OpenAPI description) {
        Schema vehicle =
                Objects.requireNonNull(description.getComponents().getSchemas().get("Vehicle"));
        for (RouteRule rule : Rules.ALL) {
            RuleField field = rule.field();
            vehicle.addProperty(
                    field.name(),
                    OASFactory.createSchema()
                            .addType(field.whole() ? Schema.SchemaType.INTEGER : Schema.SchemaType.NUMBER)
                            .title(field.label())
                            .description(field.description())
                            .minimum(BigDecimal.ZERO)
                            .maximum(BigDecimal.valueOf((long) field.most()))
                            .addExtension("x-route-rule", true));
        }
    }
}
