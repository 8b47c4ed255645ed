package org.scripwatch.agents.internal.platform.transport;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.CommunityException;

/**
 * A host's key and certificate, with the one authority that it trusts: its community's. The
 * founder's also holds the authority's key.
 */
public final class Tls {
  private static final String VERSION = "tls1";

  private final X509Certificate authority;
  private final X509Certificate certificate;
  private final PrivateKey key;
  private final @Nullable PrivateKey authorityKey;

  private Tls(
      X509Certificate authority,
      X509Certificate certificate,
      PrivateKey key,
      @Nullable PrivateKey authorityKey) {
    this.authority = authority;
    this.certificate = certificate;
    this.key = key;
    this.authorityKey = authorityKey;
  }

  /** Makes a new community's authority, and the founder's certificate. */
  public static Tls found() {
    KeyPair authorityKeys = X509.newKeys();
    X509Certificate authority = X509.authority(authorityKeys);
    KeyPair keys = X509.newKeys();
    PrivateKey signer = authorityKeys.getPrivate();
    return new Tls(
        authority, X509.host(keys.getPublic(), authority, signer), keys.getPrivate(), signer);
  }

  /** Makes another host's key and certificate. That host cannot issue in its turn. */
  public Tls issue() {
    if (authorityKey == null) {
      throw new CommunityException("only the host that founded the community can invite another");
    }
    KeyPair keys = X509.newKeys();
    return new Tls(
        authority, X509.host(keys.getPublic(), authority, authorityKey), keys.getPrivate(), null);
  }

  /** One line of URL-safe text. It holds private keys. */
  public String text() {
    try {
      return VERSION
          + field(authority.getEncoded())
          + field(certificate.getEncoded())
          + field(key.getEncoded())
          + (authorityKey == null ? "" : field(authorityKey.getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads {@link #text()}, or throws a {@link CommunityException}. */
  public static Tls parse(String text) {
    String[] fields = text.strip().split("\\.", -1);
    if (!fields[0].equals(VERSION) || fields.length < 4 || fields.length > 5) {
      throw damaged();
    }
    try {
      X509Certificate authority = X509.read(bytes(fields[1]));
      X509Certificate certificate = X509.read(bytes(fields[2]));
      certificate.verify(authority.getPublicKey());
      return new Tls(
          authority, certificate, key(fields[3]), fields.length == 5 ? key(fields[4]) : null);
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  SSLContext context() {
    try {
      char[] noPassword = {};
      KeyStore own = emptyStore();
      own.setKeyEntry("host", key, noPassword, new Certificate[] {certificate, authority});
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(own, noPassword);
      KeyStore trusted = emptyStore();
      trusted.setCertificateEntry("authority", authority);
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance(Connection.PROTOCOL);
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new CommunityException("this Java cannot set up TLS: " + e.getMessage());
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tls that && text().equals(that.text());
  }

  @Override
  public int hashCode() {
    return certificate.hashCode();
  }

  /** JKS, since PKCS12 would spend a second on stretching the password of a store in memory. */
  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static String field(byte[] bytes) {
    return "." + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private static byte[] bytes(String field) {
    return Base64.getUrlDecoder().decode(field);
  }

  private static PrivateKey key(String field) throws GeneralSecurityException {
    return KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(bytes(field)));
  }

  private static CommunityException damaged() {
    return new CommunityException(
        "the host's certificate is cut short or damaged; copy it whole, or ask for a new invitation");
  }
}
