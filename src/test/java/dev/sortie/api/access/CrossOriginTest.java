package dev.sortie.api.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossOriginTest {
    @ParameterizedTest
    @CsvSource({
        "User-Agent, curl, false",
        "Sec-Fetch-Site, same-origin, false",
        "Sec-Fetch-Site, none, false",
        "Sec-Fetch-Site, same-site, true",
        "Sec-Fetch-Site, cross-site, true",
        "Origin, http://localhost:8080, false",
        "Origin, http://localhost:3000, true",
        "Origin, null, true",
        "Referer, http://localhost:8080/driver.html, false",
        "Referer, http://page.example.org/localhost:8080, true"
    })
    void aPageOfAnotherOriginIsForeign(String header, String value, boolean foreign) {
        assertThat(CrossOrigin.foreign(Map.of(header, value)::get, "localhost:8080"))
                .isEqualTo(foreign);
    }

    @Test
    void onlyNamesThatCannotBeReboundAreLoopback() {
        assertThat(List.of("localhost", "LOCALHOST", "sortie.localhost", "127.0.0.1", "127.8.0.1", "[::1]"))
                .allMatch(CrossOrigin::loopbackName);
        assertThat(List.of("localhost.example.org", "127.0.0.1.example.org", "notlocalhost", "0.0.0.0", ""))
                .noneMatch(CrossOrigin::loopbackName);
    }
}
