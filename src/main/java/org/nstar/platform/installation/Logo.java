package org.nstar.platform.installation;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.nstar.platform.input.Refusal;

/** The publisher's logo. Its type comes from its content, and never from its name. */
@SuppressWarnings("ArrayRecordComponent")
public record Logo(String mediaType, byte[] content) {
    private static final int LARGEST = 512 * 1024;
    private static final QName SVG = new QName("http://www.w3.org/2000/svg", "svg");

    public static Logo of(byte[] content) {
        if (content.length > LARGEST) {
            throw Refusal.invalid(
                    "logo",
                    "The logo has " + (content.length + 1023) / 1024 + " kB; the limit is " + LARGEST / 1024 + ".");
        }
        String type = isSvg(content)
                ? "image/svg+xml"
                : rasterType(content)
                        .orElseThrow(() -> Refusal.invalid("logo", "That file is not a PNG, JPEG or SVG picture."));
        return new Logo(type, content);
    }

    private static Optional<String> rasterType(byte[] content) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(content))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            return readers.hasNext()
                    ? Optional.of("image/" + readers.next().getFormatName().toLowerCase(Locale.ROOT))
                            .filter(Set.of("image/png", "image/jpeg")::contains)
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isSvg(byte[] content) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text(content)));
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamReader.START_ELEMENT) {
                    return reader.getName().equals(SVG);
                }
            }
            return false;
        } catch (XMLStreamException notXml) {
            return false;
        }
    }

    private static String text(byte[] content) {
        return new String(content, StandardCharsets.UTF_8).replaceFirst("^\\x{FEFF}", "");
    }
}
