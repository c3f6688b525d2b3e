package dev.sortie.places;

import static dev.sortie.travel.roads.TinyMap.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sortie.travel.Geometry;
import dev.sortie.travel.osm.MapSketch;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceIndexTest {
    private static PlaceIndex index;

    @BeforeAll
    static void importMap(@TempDir Path folder) throws IOException {
        index = PlaceIndex.open(new MapSketch()
                .node("place=town|name=Saint-Étienne", 0, 0.5)
                .node("place=village|name=Monte Verde", 20, 0.5)
                .node("place=country|name=Ruritania", 60, 60)
                .way("highway=primary|name=Avenue du Général Leclerc", 0, 0, 1, 0)
                .way("highway=primary|name=Avenue du Général Leclerc", 1, 0, 2, 0)
                .node("addr:street=Avenue du Général Leclerc|addr:housenumber=12", 0.2, 0.02)
                .node("addr:street=Avenue du Général Leclerc|addr:housenumber=12bis", 0.4, 0.02)
                .node("addr:street=Avenue du Général Leclerc|addr:housenumber=20-24", 0.6, 0.02)
                .node("addr:street=Rue du 8 Mai|addr:housenumber=8", 0.8, 0.3)
                .node("addr:street=Rue du 8 Mai|addr:housenumber=3", 1.2, 0.3)
                .node("addr:street=Main Street|addr:housenumber=1", 0, 1)
                .node("addr:street=Main Street|addr:housenumber=1", 20, 1)
                .node("addr:street=Hauptstraße|addr:housenumber=5", 1, 1)
                .node("addr:street=улица Ленина|addr:housenumber=7", 2, 1)
                .node("amenity=clinic|name=St Mary's Clinic", 3, 1)
                .node("amenity=school|name=مدرسة الأمل|name:en=Al Amal", 0, 2)
                .node("amenity=hospital|name=北京协和医院", 1, 2)
                .node("amenity=hospital|name=โรงพยาบาลศิริราช", 2, 2)
                .node("amenity=hospital|name=वीर अस्पताल", 3, 2)
                .node("amenity=pharmacy|name=Φαρμακείο Αθηνάς", 4, 2)
                .way("building=yes|addr:housenumber=9", 1, 3, 1.02, 3, 1.02, 3.02, 1, 3)
                .relation("type=associatedStreet|name=Impasse des Lilas", "house", 1)
                .way("", 5, 5, 5.1, 5, 5.1, 5.1)
                .way("", 5.1, 5.1, 5, 5.1, 5, 5)
                .relation("type=multipolygon|leisure=stadium|name=Stade Olympique", "outer", 2)
                .write(folder));
    }

    private static PlaceMatches find(String text) {
        return index.find(text, null, 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            12 Avenue du Général Leclerc           | 0.2  | 0.02 | true
            AV. GENERAL LECLERC 12, St Etienne     | 0.2  | 0.02 | true
            leclerc 12 av gen, 42000 Ruritania     | 0.2  | 0.02 | true
            12 bis avenue du general leclerc       | 0.4  | 0.02 | true
            22 avenue du general leclerc           | 0.6  | 0.02 | true
            12 avenue du general lecelrc           | 0.2  | 0.02 | false
            12 rue du general leclerc              | 0.2  | 0.02 | false
            12 ter avenue du general leclerc       | 0.2  | 0.02 | false
            99 avenue du general leclerc           | 1    | 0    | false
            avenue du general lec                  | 1    | 0    | false
            8 rue du 8 mai                         | 0.8  | 0.3  | true
            3 rue du 8 mai                         | 1.2  | 0.3  | true
            1 Main St, Monte Verde                 | 20   | 1    | true
            1 main street monteverde               | 20   | 1    | true
            Hauptstr. 5                            | 1    | 1    | true
            haupt strasse 5                        | 1    | 1    | true
            ул. ЛЕНИНА, д. 7                       | 2    | 1    | true
            saint marys clinic                     | 3    | 1    | true
            مدرسه الامل                            | 0    | 2    | true
            al amal school                         | 0    | 2    | true
            协和医院                               | 1    | 2    | false
            ศิริราช                                  | 2    | 2    | false
            वीर अस्पताल                              | 3    | 2    | true
            ΦΑΡΜΑΚΕΙΟ ΑΘΗΝΑΣ                       | 4    | 2    | true
            9 imp des lilas                        | 1.01 | 3.01 | true
            stade olympique                        | 5.05 | 5.05 | true
            Monte Verde                            | 20   | 0.5  | true
            st etienne                             | 0    | 0.5  | false
            """)
    void findsWhatPeopleTypeAndSaysWhetherItIsSure(String text, double east, double north, boolean sure) {
        PlaceMatches found = find(text);

        assertThat(found.places()).isNotEmpty();
        assertThat(Geometry.meters(found.places().get(0).location(), at(east, north)))
                .isLessThan(25);
        assertThat(found.sure()).isEqualTo(sure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "?!", "12", "avenue du", "Baker Street 1", "1 Main Street, Chicago", "xyzzy", "name:* OR ("})
    void findsNothingWithoutAGoodMatch(String text) {
        assertThat(find(text)).isEqualTo(PlaceMatches.NONE);
    }

    @Test
    void anAddressThatTwoTownsHaveIsNeverSureButTheNearerComesFirst() {
        PlaceMatches found = index.find("1 Main Street", at(19, 0), 10);

        assertThat(found.places())
                .extracting(Place::address)
                .containsExactly("Main Street 1, Monte Verde", "Main Street 1, Saint-Étienne");
        assertThat(found.sure()).isFalse();
    }

    @Test
    void aKindOfSiteListsTheNearestFirst() {
        assertThat(index.find("hospital", at(3, 2), 2).places())
                .extracting(Place::name)
                .containsExactly("वीर अस्पताल", "โรงพยาบาลศิริราช");
    }

    @Test
    void namesWhatIsNearestToAPoint() {
        assertThat(index.nearest(at(0.2, 0.03)))
                .extracting(Place::name)
                .containsExactly("Avenue du Général Leclerc 12", "Avenue du Général Leclerc", "Saint-Étienne");
        assertThat(index.nearest(at(200, 0))).isEmpty();
    }

    @Test
    void aMapWithoutNamesFindsNothing(@TempDir Path folder) throws IOException {
        PlaceIndex empty = PlaceIndex.open(
                new MapSketch().way("highway=primary", 0, 0, 1, 0).write(folder));

        assertThat(empty.find("main street", at(0, 0), 5)).isEqualTo(PlaceMatches.NONE);
        assertThat(empty.nearest(at(0, 0))).isEmpty();
    }
}
