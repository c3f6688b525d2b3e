package dev.sortie.api.trackers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.api.Answer;
import dev.sortie.api.Api;
import dev.sortie.api.access.GuardedService;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class PhoneRefusalsIT {
    private static final String FIX = "{'_type': 'location', 'lat': 42.5001, 'lon': 1.5}";
    private static final String IOS = "OwnTracks/18.3.1 CFNetwork/1568.200.51 Darwin/24.1.0";

    private final GuardedService service = GuardedService.shared();
    private final String op = UUID.randomUUID().toString();
    private final Api coordinator = service.coordinator().under("/v1/operations/" + op);
    private final Api android = service.anonymous().under("/v1/operations/" + op + "/trackers/owntracks");
    private final Api iphone = android.with("User-Agent", IOS);

    @Test
    void anIphoneIsToldToKeepItsFixUntilTheOperationAndItsDeviceAreKnown() {
        String query = "?d=phone-7&key=" + service.key(op, "driver:" + op + ":t1");

        assertThat(iphone.post(query, FIX).expectProblem(503).at("/detail")).contains("no such operation");
        android.post(query, FIX).expectProblem(404);

        coordinator.put("", Api.OPERATION).expect(201);
        Answer unmapped = iphone.post(query, FIX).expectProblem(503);
        assertThat(unmapped.header("Retry-After")).isEqualTo("30");
        android.post(query, FIX).expectProblem(403);
        service.awaitLog("Refused a tracker's call of /v1/operations/" + op + "/trackers/owntracks", "phone-7");

        coordinator
                .put("/vehicles/t1", "{'profile': 'truck', 'start': 'base', 'devices': ['phone-7']}")
                .expect(201);
        iphone.post(query, FIX).expect(200);
    }

    @Test
    void whatOnlyThePhoneCanMendStaysA4xx() {
        String key = service.key(op, "driver:" + op + ":t1");

        iphone.post("?d=t1&key=" + key, "{'_type': 'encrypted'}").expectProblem(400);
        assertThat(iphone.post("?d=t1", FIX).expectProblem(401).at("/fix")).contains("with any user name");
        service.awaitLog(op + "/trackers/owntracks: The call has no valid key");
    }
}
