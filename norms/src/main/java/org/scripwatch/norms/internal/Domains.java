package org.scripwatch.norms.internal;

import com.google.common.net.InternetDomainName;
import com.ibm.icu.text.IDNA;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Domain names as a browser resolves them. */
final class Domains {
  private static final int MAX_LENGTH = 253;
  private static final Pattern NAME = Pattern.compile("[a-z0-9_-]++(\\.[a-z0-9_-]++)*+");

  private Domains() {}

  /** The name in lower-case ASCII (UTS 46), or nothing if it is no domain name. */
  static Optional<String> canonical(String name) {
    if (name.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    String ascii =
        name.chars().allMatch(c -> c < 0x80) ? name.toLowerCase(Locale.ROOT) : encode(name);
    return Optional.of(ascii).filter(NAME.asMatchPredicate());
  }

  /** ICU marks a label that it cannot encode with U+FFFD, which no name may hold. */
  private static String encode(String name) {
    return IDNA.getUTS46Instance(IDNA.NONTRANSITIONAL_TO_ASCII)
        .nameToASCII(name, new StringBuilder(), new IDNA.Info())
        .toString();
  }

  /** Whether names under this top-level label have a public suffix. */
  static boolean isPublicSuffix(String label) {
    String name = "a." + label;
    return InternetDomainName.isValid(name) && InternetDomainName.from(name).hasPublicSuffix();
  }
}
