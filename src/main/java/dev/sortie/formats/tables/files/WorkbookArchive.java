package dev.sortie.formats.tables.files;

import dev.sortie.formats.tables.TableTooLarge;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Makes sure, before a workbook is opened, that reading it takes a bounded amount of memory. */
final class WorkbookArchive {
    private static final int MOST_PARTS = 10_000;

    private WorkbookArchive() {}

    /** Counts the bytes as they come out, since the sizes that an archive states may be false. */
    static void check(byte[] bytes, long mostUnpacked) throws IOException {
        XMLInputFactory xml = XMLInputFactory.newFactory();
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        long left = Math.min(mostUnpacked, Integer.MAX_VALUE - 16);
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    byte[] content = in.readNBytes((int) left + 1);
                    left -= content.length;
                    if (left < 0 || parts.size() > MOST_PARTS) {
                        throw new TableTooLarge("The workbook unpacks to more than " + mostUnpacked + " bytes or "
                                + MOST_PARTS + " parts. Remove other sheets and pictures, or save the table as CSV.");
                    }
                    if (strays(xml, content)) {
                        throw new IOException(part.getName() + " is not as a spreadsheet writes it");
                    }
                }
            }
        }
    }

    /** Whether a part has a document type, or a cell past column ZZZ: the reader makes room for every column before a cell. */
    private static boolean strays(XMLInputFactory xml, byte[] content) {
        try {
            XMLStreamReader reader = xml.createXMLStreamReader(new ByteArrayInputStream(content));
            while (reader.hasNext()) {
                int event = reader.next();
                String address = event == XMLStreamConstants.START_ELEMENT
                                && reader.getLocalName().equals("c")
                        ? reader.getAttributeValue(null, "r")
                        : null;
                if (event == XMLStreamConstants.DTD
                        || (address != null
                                && address.chars()
                                                .filter(c -> c < '0' || c > '9')
                                                .count()
                                        > 3)) {
                    return true;
                }
            }
            return false;
        } catch (XMLStreamException notXml) {
            return false; // A picture, say. If it is a sheet, the reader stops at the same place.
        }
    }
}
