package dev.sortie.formats;

import static dev.sortie.formats.Samples.NOW;
import static dev.sortie.formats.Samples.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.model.Anchor;
import dev.sortie.model.Area;
import dev.sortie.model.Change;
import dev.sortie.model.Depot;
import dev.sortie.model.FinishedStop;
import dev.sortie.model.Location;
import dev.sortie.model.Operation;
import dev.sortie.model.Plan;
import dev.sortie.model.Position;
import dev.sortie.model.Profile;
import dev.sortie.model.Report;
import dev.sortie.model.Request;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.Route;
import dev.sortie.model.Scenario;
import dev.sortie.model.Site;
import dev.sortie.model.TravelChange;
import dev.sortie.model.Vehicle;
import dev.sortie.model.VehicleState;
import dev.sortie.model.Work;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    private final Scenario scenario = Json.SCENARIO.read(Samples.everything());
    private final Plan plan = Samples.plan("a/b 😀");

    private static <T> void readsBack(Codec<T> codec, T thing) {
        assertThat(codec.read(codec.bytes(thing))).isEqualTo(thing);
        assertThat(codec.read(codec.pretty(thing))).isEqualTo(thing);
    }

    @Test
    void everyInputReadsBackEqual() {
        readsBack(Json.SCENARIO, scenario);
        scenario.events().forEach(event -> readsBack(Json.EVENT, event));
        assertThat(scenario.events().stream()
                        .map(event -> event.change().type())
                        .distinct())
                .hasSameSizeAs(Change.class.getPermittedSubclasses());
    }

    @Test
    void everyOutputReadsBackEqual() {
        Route route = plan.routes().get(0);
        readsBack(Json.PLAN, plan);
        readsBack(Json.REVISION, new Revision("quake", route, "request", NOW, 0.75));
        readsBack(
                Json.FINISHED_STOP,
                new FinishedStop("t1", route.stops().get(0), Report.Status.FAILED, "report", "desk"));
        readsBack(
                Json.REQUEST_STATE,
                new RequestState(
                        scenario.requests().get(0),
                        RequestState.Status.IN_PROGRESS,
                        "t1",
                        NOW,
                        3,
                        Map.of("water", 5L),
                        Map.of("tents", 1L),
                        plan.unassigned().get(0),
                        true,
                        List.of("t2"),
                        List.of("far"),
                        NOW,
                        "desk"));
        readsBack(
                Json.VEHICLE_STATE,
                new VehicleState(
                        scenario.vehicles().get(0),
                        new Position("t1", NOW, new Location.Planar(1, 2), null, 4.0),
                        new Location.Planar(1, 2),
                        Map.of("tents", 3L),
                        List.of("s1"),
                        true,
                        true,
                        route,
                        null));
    }

    @Test
    void aPlanHasTheContractsNames() {
        JsonNode tree = Json.PLAN.tree(plan);
        assertThat(tree.at("/routes/0/stops/0/type").asText()).isEqualTo("visit");
        assertThat(tree.at("/routes/0/stops/0/arrival").asText()).isEqualTo("2026-04-02T08:00:00Z");
        assertThat(tree.at("/routes/0/stops/0/start").asText()).isEqualTo("2026-04-02T08:00:01.500Z");
        assertThat(tree.at("/routes/0/stops/0").has("depot")).isFalse();
        assertThat(tree.at("/unassigned/0/reason").asText()).isEqualTo("noStock");
        assertThat(JsonText.text(tree.get("cost"))).startsWith("{\"total\":36.1,\"fixed\":1,");
    }

    @Test
    void whatIsLeftOutOrNullHasItsDefault() {
        assertThat(Json.VEHICLE.read(json("{'id':'v','profile':'p','start':'d','end':null}")))
                .isEqualTo(Vehicle.of("v", "p", new Anchor.AtDepot("d")));
        assertThat(Json.VEHICLE
                        .read(json("{'id':'v','profile':'p','start':'d','costs':{'perKm':1}}"))
                        .costs()
                        .perTravelHour())
                .isZero();
        assertThat(Json.OPERATION.read(json("{'id':'o','profiles':{'p':{'speedKph':5}}}")))
                .isEqualTo(Operation.of("o", Map.of("p", Profile.line(5)), Map.of(), List.of()));
        assertThat(Json.REQUEST.read(json("{'id':'r','location':{'x':1,'y':2}}")))
                .isEqualTo(
                        Request.of("r", new Work.Need(Site.at(new Location.Planar(1, 2)), Map.of(), Map.of(), false)));
    }

    @Test
    void metadataKeepsEveryDigit() {
        assertThat(Json.REQUEST.text(scenario.requests().get(0)))
                .contains(json("'metadata':{'order':12345678901234567890,'price':0.10,'tags':[null,true]}"));
    }

    @Test
    void aShipmentsEndMayNameADepot() {
        Request sent = ((Change.PutRequest) scenario.events().get(0).change()).request();
        Site end = ((Work.Shipment) scenario.operation().resolve(sent).work()).dropoff();
        Depot base = scenario.operation().depot("base");
        assertThat(end).isEqualTo(new Site(base.location(), base.windows(), null, 0, 0));
    }

    @Test
    void aUrlMayGiveTheId() {
        assertThat(Json.TRAVEL_CHANGE
                        .readNamed(Samples.utf8(json("{'speedFactor':0}")), "a/b")
                        .id())
                .isEqualTo("a/b");
    }

    @Test
    void aDrawnFeatureWithAnOpenRingIsAPolygon() {
        TravelChange change = Json.TRAVEL_CHANGE.read(
                json(
                        "{'id':'c','speedFactor':0,'area':{'type':'Feature','properties':{},'geometry':{'type':'Polygon','coordinates':[[[1,42,9],[2,42,9],[2,43,9]]]}}}"));
        assertThat(((Area.Polygon) change.area()).rings().get(0))
                .hasSize(4)
                .startsWith(new Location.Geo(42, 1))
                .endsWith(new Location.Geo(42, 1));
    }

    @Test
    void aByteOrderMarkOrUtf16ChangesNothing() {
        assertThat(Json.SCENARIO.read(Samples.utf8("\ufeff" + Samples.everything())))
                .isEqualTo(scenario);
        assertThat(Json.SCENARIO.read(Samples.everything().getBytes(StandardCharsets.UTF_16)))
                .isEqualTo(scenario);
    }
}
