package org.ringsweep.internal.device.iio;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What iiod says it has.
 *
 * @param attributes of the system as a whole
 */
record IioContext(Map<String, String> attributes, List<Device> devices) {
    /** Name and label may be empty. */
    record Device(String id, String name, String label) {}

    static IioContext parse(String xml) throws IOException {
        int start = xml.indexOf("<context ");
        if (start < 0) {
            throw new IOException("its list of devices has no context");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Map<String, String> attributes = new HashMap<>();
        List<Device> devices = new ArrayList<>();
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.substring(start)));
            while (reader.hasNext()) {
                String element = reader.next() == XMLStreamConstants.START_ELEMENT ? reader.getLocalName() : "";
                if (element.equals("context-attribute")) {
                    attributes.put(value(reader, "name"), value(reader, "value"));
                } else if (element.equals("device")
                        && IiodClient.WORD.matcher(value(reader, "id")).matches()) {
                    devices.add(new Device(value(reader, "id"), value(reader, "name"), value(reader, "label")));
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException("its list of devices is not XML", e);
        }
        return new IioContext(attributes, devices);
    }

    private static String value(XMLStreamReader reader, String attribute) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, attribute), "");
    }
}
