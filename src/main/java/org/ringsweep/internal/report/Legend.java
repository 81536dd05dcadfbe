package org.ringsweep.internal.report;

import java.util.LinkedHashMap;
import java.util.Map;

/** What the marks of a chart mean, by their classes. */
final class Legend {
    private final Map<String, String> meanings = new LinkedHashMap<>();

    void explain(String style, String meaning) {
        meanings.put(style, meaning);
    }

    Html figure(String title, Html picture) {
        Html figure =
                new Html().open("figure").open("figcaption").element("b", title).open("div");
        meanings.forEach((style, meaning) -> figure.open("span")
                .element("i", "", "class", style)
                .text(meaning)
                .close("span"));
        return figure.close("div").close("figcaption").add(picture).close("figure");
    }
}
