package org.nstar.format;

/** An XML element, for documents that nstar writes. Any text is safe in it. */
public final class Xml {
    private final String name;
    private final StringBuilder attributes = new StringBuilder();
    private final StringBuilder content = new StringBuilder();

    public Xml(String name) {
        this.name = name;
    }

    public Xml with(String attribute, Object value) {
        attributes
                .append(' ')
                .append(attribute)
                .append("=\"")
                .append(escaped(value.toString()))
                .append('"');
        return this;
    }

    public Xml text(Object text) {
        content.append(escaped(text.toString()));
        return this;
    }

    public Xml add(Xml child) {
        content.append('\n').append(child);
        return this;
    }

    /** Adds an element that holds only text. */
    public Xml add(String child, Object text) {
        return add(new Xml(child).text(text));
    }

    public String document() {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + this + "\n";
    }

    @Override
    public String toString() {
        return "<" + name + attributes + (content.isEmpty() ? "/>" : ">" + content + "</" + name + ">");
    }

    /** Characters that XML cannot hold, even as references, are left out. */
    private static String escaped(String text) {
        return text.replaceAll("[^\\t\\n\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
