package dev.sortie.formats.tables;

import static dev.sortie.formats.tables.Importing.said;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sortie.formats.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class MapFilesTest {
    private static final String KML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Needs</name><Folder><name>North</name>
              <Placemark><name>École</name><description><![CDATA[Back <b>door</b>]]></description>
                <ExtendedData><Data name="Water"><displayName>H2O</displayName><value>1200</value></Data>
                  <SchemaData><SimpleData name="id">n1</SimpleData></SchemaData></ExtendedData>
                <Point><coordinates> 1.58,42.53,0 </coordinates></Point></Placemark>
            </Folder></Document></kml>""";
    private static final String GEO_JSON = """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "id": "n1",
              "geometry": {"type": "Point", "coordinates": [1.58, 42.53, 900]},
              "properties": {"name": "École", "notes": "Back door", "deliver": {"water": 1200}, "X": 380000, "phone": null}}]}""";

    private final Importing importing = new Importing();
    private final JsonNode expected =
            importing.oneRequest("id,lat,lon,name,notes,deliver water\nn1,42.53,1.58,École,Back door,1200");

    @Test
    void pointsAreRowsAndTheirPropertiesAreColumns() throws IOException {
        assertThat(importing.oneRequest(GEO_JSON)).isEqualTo(expected);
        assertThat(importing.oneRequest(KML)).isEqualTo(expected);
        assertThat(importing.oneRequest(KML.replace("UTF-8", "ISO-8859-1").getBytes(StandardCharsets.ISO_8859_1)))
                .isEqualTo(expected);
        assertThat(importing.oneRequest(kmz(KML))).isEqualTo(expected);
    }

    @Test
    void aLineIsAFaultOfItsRowAndIsNotDropped() {
        assertThat(said(importing.requests(KML.replace("Point>", "LineString>"))))
                .contains("row 1", "is a line, an area or several points");
        assertThat(said(importing.requests(GEO_JSON.replace("Point", "Polygon"))))
                .contains("row 1", "is a line, an area or several points");
    }

    @Test
    void anEntityIsNotExpanded() {
        String declared =
                KML.replace("<kml ", "<!DOCTYPE kml [<!ENTITY e \"x\">]><kml ").replace("École", "&e;");

        assertThat(said(importing.requests(declared))).contains("not well-formed KML");
    }

    @Test
    void anArchiveThatUnpacksPastTheLimitIsRefused() throws IOException {
        byte[] archive = kmz(KML + " ".repeat(2 << 20));

        assertThatThrownBy(() -> importing.requests(archive)).isInstanceOf(TableTooLarge.class);
    }

    private static byte[] kmz(String kml) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("doc.kml"));
            zip.write(Samples.utf8(kml));
        }
        return bytes.toByteArray();
    }
}
