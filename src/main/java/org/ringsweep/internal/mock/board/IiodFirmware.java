package org.ringsweep.internal.mock.board;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringsweep.internal.device.Board;
import org.ringsweep.internal.device.iio.AdarBoard;
import org.ringsweep.internal.device.iio.IioSetup;
import org.ringsweep.internal.support.Text;

/**
 * iiod in front of ADAR1000 chips. As on the chips, a phase takes effect only at {@code rx_load_spi}, and only on a
 * channel that has been set up to receive; until then the channel stays at code 0.
 */
final class IiodFirmware implements Firmware {
    private static final Pattern WRITE = Pattern.compile("(?i)WRITE (.+) (\\d{1,4})\\r?\\n");
    private static final Pattern READ = Pattern.compile("(?i)READ (.+?)\\r?\\n");
    private static final String NO_SUCH_ATTRIBUTE = "-2\n";
    private static final String INVALID = "-22\n";
    private static final int PER_CHIP = IioSetup.CHANNELS_PER_CHIP;
    private static final List<String> ON_TO_RECEIVE =
            List.of("rx_en", "rx_vm_enable", "rx_vga_enable", "rx_lna_enable");
    private static final List<String> OFF_TO_RECEIVE = List.of("beam_mem_enable", "sequencer_enable", "tr_spi");

    /** libiio validates the XML against the type definition that comes with it. */
    private static final String HEAD = """
            <?xml version="1.0" encoding="utf-8"?><!DOCTYPE context [\
            <!ELEMENT context ANY><!ATTLIST context name CDATA #REQUIRED description CDATA #IMPLIED>\
            <!ELEMENT context-attribute EMPTY><!ATTLIST context-attribute name CDATA #REQUIRED value CDATA #REQUIRED>\
            <!ELEMENT device ANY><!ATTLIST device id CDATA #REQUIRED name CDATA #IMPLIED>\
            <!ELEMENT channel ANY><!ATTLIST channel id CDATA #REQUIRED type CDATA #REQUIRED name CDATA #IMPLIED>\
            <!ELEMENT attribute EMPTY><!ATTLIST attribute name CDATA #REQUIRED>]>""";

    private final Board.Facts facts;
    private final IioSetup setup;
    private final Chips chips;
    private final Set<String> chipAttributes = new TreeSet<>(Set.of("rx_load_spi"));
    private final Set<String> channelAttributes = new TreeSet<>(Set.of("phase", "powerdown"));
    private final Map<String, String> values = new HashMap<>();
    private final int[] loaded;

    IiodFirmware(Board.Facts facts, IioSetup setup, Chips chips) {
        this.facts = facts;
        this.setup = setup;
        this.chips = chips;
        this.loaded = new int[setup.channels()];
        Stream.of(ON_TO_RECEIVE, OFF_TO_RECEIVE, setup.chipAttributes().keySet())
                .forEach(chipAttributes::addAll);
        channelAttributes.addAll(setup.channelAttributes().keySet());
        powerUp();
    }

    /** The phases that the driver has cached outlive a reset of the chips. */
    private void powerUp() {
        for (int chip = 0; chip < setup.names().size(); chip++) {
            for (String attribute : chipAttributes) {
                values.put(id(chip) + " " + attribute, attribute.equals("beam_mem_enable") ? "1" : "0");
            }
        }
        for (int channel = 0; channel < loaded.length; channel++) {
            for (String attribute : channelAttributes) {
                values.putIfAbsent(input(channel) + attribute, attribute.equals("phase") ? "0.000000" : "0");
            }
            values.put(input(channel) + "powerdown", "1");
        }
    }

    private static String id(int chip) {
        return "iio:device" + chip;
    }

    private static String input(int channel) {
        return id(channel / PER_CHIP) + " INPUT voltage" + channel % PER_CHIP + " ";
    }

    @Override
    public Optional<String> takeRequest(StringBuilder input) {
        int length = input.indexOf("\n") + 1;
        Matcher write = WRITE.matcher(input).region(0, length);
        length += write.matches() ? Integer.parseInt(write.group(2)) : 0;
        if (length == 0 || length > input.length()) {
            return Optional.empty();
        }
        String request = input.substring(0, length);
        input.delete(0, length);
        return Optional.of(request);
    }

    @Override
    public String answer(String request) {
        Matcher write = WRITE.matcher(request);
        if (write.lookingAt()) {
            return write(write.group(1), request.substring(write.end()));
        }
        Matcher read = READ.matcher(request);
        if (read.matches()) {
            String value = values.get(read.group(1));
            return value == null ? NO_SUCH_ATTRIBUTE : counted(value + "\0");
        }
        return switch (request.strip().split(" ", 2)[0].toUpperCase(Locale.ROOT)) {
            case "PRINT" -> counted(xml());
            case "VERSION" -> "0.24.mock   \n";
            case "TIMEOUT" -> "0\n";
            case "GETTRIG" -> NO_SUCH_ATTRIBUTE;
            case "", "EXIT" -> "";
            default -> INVALID;
        };
    }

    private static String counted(String body) {
        return body.length() + "\n" + body + "\n";
    }

    private String write(String attribute, String payload) {
        String value = payload.trim();
        if (!values.containsKey(attribute)) {
            return NO_SUCH_ATTRIBUTE;
        }
        if (!value.matches(attribute.endsWith(" phase") ? "\\d{1,3}(\\.\\d{0,9})?" : "-?\\d{1,4}")) {
            return INVALID;
        }
        values.put(attribute, attribute.endsWith(" phase") ? degrees(code(value)) : value);
        for (int chip = 0; chip < setup.names().size(); chip++) {
            if (attribute.equals(id(chip) + " rx_load_spi")) {
                load(chip);
            }
        }
        return payload.length() + "\n";
    }

    private void load(int chip) {
        boolean receiving = ON_TO_RECEIVE.stream().allMatch(each -> "1".equals(values.get(id(chip) + " " + each)))
                && OFF_TO_RECEIVE.stream().allMatch(each -> "0".equals(values.get(id(chip) + " " + each)));
        int first = chip * PER_CHIP;
        for (int channel = first; channel < first + PER_CHIP; channel++) {
            boolean on = receiving && "0".equals(values.get(input(channel) + "powerdown"));
            loaded[channel] = on ? code(values.getOrDefault(input(channel) + "phase", "0")) : 0;
        }
        chips.latch(loaded);
        int[] readBack = chips.readBack();
        for (int channel = first; channel < first + PER_CHIP; channel++) {
            if (readBack[channel] != loaded[channel]) {
                values.put(input(channel) + "phase", degrees(readBack[channel]));
            }
        }
    }

    private static int code(String degrees) {
        return (int) Math.round(Double.parseDouble(degrees) / AdarBoard.DEGREES_PER_CODE) % (1 << AdarBoard.BITS);
    }

    private static String degrees(int code) {
        return Text.format("%.6f", code * AdarBoard.DEGREES_PER_CODE);
    }

    private String xml() {
        StringBuilder xml = new StringBuilder(HEAD).append("<context name=\"network\" description=\"Ringsweep mock\">");
        xml.append("<context-attribute name=\"hw_model\" value=\""
                + facts.identity().model() + "\"/>");
        xml.append("<context-attribute name=\"hw_serial\" value=\""
                + facts.identity().serial() + "\"/>");
        for (int chip = 0; chip < setup.names().size(); chip++) {
            String name = setup.names().get(chip).replaceAll("[^ -~]|[<&\"]", "_");
            xml.append("<device id=\"" + id(chip) + "\" name=\"" + name + "\">");
            for (int channel = 0; channel < PER_CHIP; channel++) {
                xml.append("<channel id=\"voltage" + channel + "\" name=\"RX\" type=\"input\">");
                xml.append(elements(channelAttributes)).append("</channel>");
            }
            xml.append(elements(chipAttributes)).append("</device>");
        }
        return xml.append("</context>").toString();
    }

    private static String elements(Set<String> attributes) {
        return attributes.stream()
                .map(name -> "<attribute name=\"" + name + "\"/>")
                .collect(Collectors.joining());
    }

    @Override
    public void reset() {
        powerUp();
        Arrays.fill(loaded, 0);
        chips.latch(loaded);
    }
}
