package org.scripwatch.agents;

import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Lets JADE's HTTP transport receive on Java 17 and later, where it may no longer create the JDK's
 * XML parser itself. Name this class in the JADE option {@code jade_mtp_http_parser}.
 */
public final class EnvelopeParser extends XMLFilterImpl {
  /** Called by JADE. */
  public EnvelopeParser() throws ParserConfigurationException, SAXException {
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setNamespaceAware(true);
    // Envelopes come from strangers, and a document type could name local files.
    factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
    setParent(factory.newSAXParser().getXMLReader());
  }
}
