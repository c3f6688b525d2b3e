package dev.sortie.formats.tables.files;

import dev.sortie.formats.tables.TableOptions;
import dev.sortie.formats.tables.TableTooLarge;
import dev.sortie.model.InvalidInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the placemarks of KML as rows, with their name, address, phone number, description and extended data. */
final class KmlFile {
    private static final Set<String> PROPERTIES = Set.of("name", "address", "phoneNumber", "description");
    private static final Set<String> SHAPES = Set.of("LineString", "Polygon", "Track");
    private static final Pattern LINE_BREAK = Pattern.compile("(?i)<(br ?/?|/p|/tr|/div|/li)>");
    private static final Pattern MARKUP = Pattern.compile("</?[a-zA-Z][^<>]*>");

    private final FeatureRows rows;
    private final Deque<String> open = new ArrayDeque<>();
    private final StringBuilder content = new StringBuilder();
    private final List<String> points = new ArrayList<>();
    private String shape = "";
    private String dataName = "";
    private boolean inPlacemark;

    private KmlFile(TableOptions options) {
        rows = new FeatureRows(options);
    }

    /** The KML in a KMZ archive, or null if the archive is something else, such as a workbook. */
    static byte @Nullable [] unpack(byte[] archive, long mostBytes) {
        long left = Math.min(mostBytes, Integer.MAX_VALUE - 16);
        try (var zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry part = zip.getNextEntry(); part != null; part = zip.getNextEntry()) {
                String name = part.getName().toLowerCase(Locale.ROOT);
                if (name.startsWith("xl/") || name.endsWith(".xml")) {
                    return null;
                }
                byte[] bytes = zip.readNBytes((int) left + 1);
                left -= bytes.length;
                if (left < 0) {
                    throw new TableTooLarge("The archive unpacks to more than " + mostBytes
                            + " bytes. Export the points as KML or CSV.");
                }
                if (name.endsWith(".kml")) {
                    return bytes;
                }
            }
            return null;
        } catch (IOException | IllegalArgumentException damaged) {
            return null; // The reader of workbooks reports the damage.
        }
    }

    static Grid read(String text, TableOptions options) {
        XMLInputFactory xml = XMLInputFactory.newFactory();
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Exports often use a prefix that they never declare.
        xml.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        KmlFile file = new KmlFile(options);
        try {
            XMLStreamReader reader = xml.createXMLStreamReader(new StringReader(text.strip()));
            while (reader.hasNext()) {
                file.take(reader.next(), reader);
            }
        } catch (XMLStreamException malformed) {
            String where = malformed.getLocation() == null
                    ? ""
                    : "line " + malformed.getLocation().getLineNumber();
            throw new InvalidInput(where, null, "the file is not well-formed KML", "Export it again as KML or CSV.");
        }
        return file.rows.grid();
    }

    private void take(int event, XMLStreamReader reader) {
        if (event == XMLStreamConstants.START_ELEMENT) {
            String name = reader.getLocalName().substring(reader.getLocalName().indexOf(':') + 1);
            start(name, Objects.requireNonNullElse(reader.getAttributeValue(null, "name"), ""));
        } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
            content.append(reader.getText());
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            String name = open.pop();
            if (inPlacemark) {
                end(name, Objects.requireNonNullElse(open.peek(), ""));
            }
        }
    }

    private void start(String element, String name) {
        if (element.equals("Placemark")) {
            inPlacemark = true;
        } else if (element.equals("Data") || element.equals("SimpleData")) {
            dataName = name;
        } else if (inPlacemark && SHAPES.contains(element)) {
            shape = element.equals("Polygon") ? "POLYGON" : "LINESTRING";
        }
        // A description may hold markup, whose text is part of it.
        if (PROPERTIES.contains(element)
                || List.of("value", "SimpleData", "coordinates").contains(element)) {
            content.setLength(0);
        }
        open.push(element);
    }

    private void end(String element, String parent) {
        if (element.equals("Placemark")) {
            String geometry = points.size() == 1 ? points.get(0) : points.isEmpty() ? shape : "MULTIPOINT";
            rows.put(FeatureRows.GEOMETRY, Cell.of(geometry));
            rows.endFeature();
            points.clear();
            shape = "";
            inPlacemark = false;
        } else if (parent.equals("Placemark") && PROPERTIES.contains(element)) {
            String text = content.toString();
            rows.put(element, Cell.of(element.equals("description") ? withoutMarkup(text) : text));
        } else if (element.equals("SimpleData") || (element.equals("value") && parent.equals("Data"))) {
            rows.put(dataName, Cell.of(content.toString()));
        } else if (element.equals("coordinates")
                && parent.equals("Point")
                && !content.toString().isBlank()) {
            points.add("POINT (" + String.join(" ", content.toString().strip().split("\\s*+,\\s*+", -1)) + ")");
        }
    }

    private static String withoutMarkup(String html) {
        return MARKUP.matcher(LINE_BREAK.matcher(html).replaceAll("\n"))
                .replaceAll("")
                .replace("&nbsp;", " ")
                .replace("&amp;", "&");
    }
}
