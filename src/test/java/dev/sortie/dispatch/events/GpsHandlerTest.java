package dev.sortie.dispatch.events;

import static dev.sortie.dispatch.Given.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.dispatch.Host;
import dev.sortie.dispatch.Sighting;
import dev.sortie.dispatch.records.VehicleLocation;
import dev.sortie.model.Position;
import dev.sortie.model.Report;
import dev.sortie.model.RequestState;
import dev.sortie.model.Revision;
import dev.sortie.model.TravelChange;
import java.util.List;
import org.junit.jupiter.api.Test;

class GpsHandlerTest {
    private final Host host = new Host(truck("t").devices(List.of("phone")));

    private void setOff() {
        host.put(call("a", 5, 0), call("b", 40, 0));
        host.at(0);
        host.revisions.clear();
    }

    @Test
    void aFixOnTimeCostsOneSmallRecordAndNoRevision() {
        setOff();
        host.fix("phone", 1, 1, 0);
        assertThat(host.last.stored()).singleElement().isInstanceOf(VehicleLocation.class);
        assertThat(host.last.sightings()).extracting(Sighting::location).containsExactly(km(1, 0));
        assertThat(host.last.vehicles()).isEmpty();
        host.tick();
        assertThat(host.revisions).isEmpty();
    }

    @Test
    void aBurstOfFixesThatShowsADelayCausesOneRevision() {
        setOff();
        for (int i = 0; i < 5; i++) {
            host.fix("t", 4 + i * 0.25, 1, 0);
        }
        host.tick();
        assertThat(host.revisions).extracting(Revision::cause).containsExactly("drift");
        assertThat(host.first("t").arrival()).isEqualTo(minute(9));
    }

    @Test
    void standingAtASiteIsAnArrivalAndLeavingItFinishesTheStop() {
        setOff();
        host.fix("t", 5, 5, 0);
        host.fix("t", 6, 5, 0);
        assertThat(host.vehicle("t").arrived()).isTrue();
        host.fix("t", 7, 6, 0);
        assertThat(host.history).singleElement().satisfies(entry -> {
            assertThat(entry.source()).isEqualTo("gps");
            assertThat(entry.stop().arrival()).isEqualTo(minute(5));
        });
        assertThat(host.first("t").critical()).isTrue();
        assertThat(host.first("t").arrival()).isEqualTo(minute(41));
    }

    @Test
    void aBacklogSentNewestFirstLeavesThePositionNewestAndCountsItsVisitOnce() {
        setOff();
        host.fix("t", 1, 1, 0);
        for (int round = 0; round < 2; round++) {
            for (int minute = 12; minute >= 2; minute--) {
                host.fix("t", minute, minute < 5 ? minute : Math.max(5, minute - 3), 0);
            }
        }
        host.tick();
        assertThat(host.vehicle("t").position()).extracting(Position::location).isEqualTo(km(9, 0));
        assertThat(host.history).extracting(entry -> entry.stop().request()).containsExactly("a");
        assertThat(host.first("t").arrival()).isEqualTo(minute(43));
    }

    @Test
    void aStopThatNoFixCameNearStaysOpenUntilTheDriverReportsIt() {
        setOff();
        host.fix("t", 4, 4, 0);
        host.fix("t", 9, 7, 0);
        host.at(60);
        assertThat(host.history).isEmpty();
        host.report("t", host.first("t"), Report.Status.DONE);
        assertThat(host.request("a").status()).isEqualTo(RequestState.Status.DONE);
    }

    @Test
    void aSilentVehicleIsShownStaleAndNewWorkPrefersOthers() {
        host.put(truck("u", 20, 0));
        host.fix("t", 0, 0, 0);
        host.at(10);
        assertThat(host.last.sightings()).singleElement().matches(Sighting::stale);
        host.put(call("a", 1, 0));
        assertThat(host.request("a").vehicle()).isEqualTo("u");
        host.fix("t", 11, 0, 0);
        assertThat(host.vehicle("t").stale()).isFalse();
    }

    @Test
    void aVehicleSeenLeavingEarlyMakesItsStopCritical() {
        Host early = new Host(operation(null, 600, 0.05), truck("t"));
        early.put(call("a", 5, 0));
        early.fix("t", 0, 0, 0);
        early.fix("t", 1, 0.5, 0);
        assertThat(early.first("t").critical()).isTrue();
        assertThat(early.first("t").arrival()).isEqualTo(minute(5.5));
    }

    @Test
    void aVehicleThatDrivesOffFromItsDepotAtOnceHasLoaded() {
        host.fix("t", 0, 0, 0);
        host.put(delivery("a", 5, 0, 4, false));
        host.at(0);
        host.fix("t", 0.5, 0.5, 0);
        assertThat(host.vehicle("t").load()).isEqualTo(water(4));
    }

    @Test
    void aSteadilySlowVehicleHasItsLaterArrivalsCorrected() {
        host.put(call("a", 10, 0), call("b", 20, 0));
        host.at(0);
        for (int minute = 1; minute <= 12; minute++) {
            host.fix("t", minute, minute * 0.5, 0);
            host.tick();
        }
        assertThat(host.request("b").eta()).isEqualTo(minute(40));
    }

    @Test
    void slowDrivingByTwoVehiclesBecomesAnObservedChangeThatExpires() {
        host.put(truck("u"));
        host.put(pinned("t", call("a", 10, 0)), pinned("u", call("b", 10, 0.1)));
        host.at(0);
        for (int minute = 1; minute <= 3; minute++) {
            host.fix("t", minute, minute * 0.3, 0);
            host.fix("u", minute, minute * 0.3, 0);
        }
        assertThat(host.dispatcher.travelChanges()).singleElement().matches(TravelChange::observed);
        host.at(30);
        assertThat(host.dispatcher.travelChanges()).isEmpty();
    }
}
