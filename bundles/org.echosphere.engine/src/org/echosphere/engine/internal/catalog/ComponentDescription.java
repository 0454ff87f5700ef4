package org.echosphere.engine.internal.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * A Declarative Services component, as a jar on the class path describes it.
 *
 * @param plain whether a constructor is all that it needs
 */
record ComponentDescription(
    String implementation, List<String> provides, int ranking, boolean plain, String bundle) {
  /**
   * The components of all bundles that use our API, best first. A jar that cannot be read is added
   * to the failures.
   */
  static List<ComponentDescription> on(ClassLoader loader, Consumer<String> failures)
      throws IOException {
    List<ComponentDescription> all = new ArrayList<>();
    for (URL manifest : Collections.list(loader.getResources("META-INF/MANIFEST.MF"))) {
      try (InputStream in = manifest.openStream()) {
        Attributes headers = new Manifest(in).getMainAttributes();
        if (headers.getValue("Service-Component") != null
            && (headers.getValue("Import-Package") + headers.getValue("Require-Bundle"))
                .contains("org.echosphere.api")) {
          all.addAll(beside(manifest, headers));
        }
      } catch (IOException
          | URISyntaxException
          | SAXException
          | ParserConfigurationException
          | IllegalArgumentException e) {
        failures.accept(manifest + " cannot be read: " + e);
      }
    }
    // As in the product, where they are installed first, built-in services win a tie.
    all.sort(
        Comparator.comparingInt(ComponentDescription::ranking)
            .thenComparing(one -> one.bundle.startsWith("org.echosphere."))
            .reversed());
    return all;
  }

  private static List<ComponentDescription> beside(URL manifest, Attributes headers)
      throws IOException, URISyntaxException, SAXException, ParserConfigurationException {
    if (!(manifest.openConnection() instanceof JarURLConnection jar)) {
      return in(Path.of(manifest.toURI().resolve("..")), headers);
    }
    try (FileSystem files = FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI()))) {
      return in(files.getPath("/"), headers);
    }
  }

  private static List<ComponentDescription> in(Path root, Attributes headers)
      throws IOException, SAXException, ParserConfigurationException {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    String bundle = String.valueOf(headers.getValue("Bundle-SymbolicName")).replaceAll(";.*", "");
    List<ComponentDescription> found = new ArrayList<>();
    for (String pattern : headers.getValue("Service-Component").split(",", -1)) {
      int name = pattern.lastIndexOf('/') + 1;
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(
              root.resolve(pattern.substring(0, name).strip()), pattern.substring(name).strip())) {
        for (Path file : files) {
          try (InputStream in = Files.newInputStream(file)) {
            found.add(of(parsers.newDocumentBuilder().parse(in), bundle));
          }
        }
      }
    }
    return found;
  }

  private static ComponentDescription of(Document xml, String bundle) {
    return new ComponentDescription(
        elements(xml, "implementation")
            .map(element -> element.getAttribute("class"))
            .findFirst()
            .orElse(""),
        elements(xml, "provide").map(element -> element.getAttribute("interface")).toList(),
        elements(xml, "property")
            .filter(element -> element.getAttribute("name").equals("service.ranking"))
            .mapToInt(element -> Integer.parseInt(element.getAttribute("value")))
            .findFirst()
            .orElse(0),
        !xml.getDocumentElement().hasAttribute("activate")
            && elements(xml, "reference").allMatch(element -> element.hasAttribute("parameter")),
        bundle);
  }

  private static Stream<Element> elements(Document xml, String name) {
    NodeList nodes = xml.getElementsByTagName(name);
    return IntStream.range(0, nodes.getLength()).mapToObj(nodes::item).map(Element.class::cast);
  }
}
