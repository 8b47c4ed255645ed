package org.scripwatch.norms.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.scripwatch.input.internal.Yaml;

/** Holds where a link leads anywhere but to the excepted domains and their subdomains. */
final class Links implements Condition {
  private final List<String> written;
  private final Set<String> excepted = new HashSet<>();

  Links(Yaml node) {
    List<Yaml> domains =
        node.mapping(List.of("except")).find("except").map(Yaml::list).orElse(List.of());
    for (Yaml domain : domains) {
      excepted.add(
          Domains.canonical(domain.text())
              .orElseThrow(
                  () ->
                      domain.error(
                          "'"
                              + domain.text()
                              + "' is not a domain; write it as example.org, which covers its subdomains too")));
    }
    written = domains.stream().map(Yaml::text).toList();
  }

  @Override
  public Optional<Span> find(Text text) {
    return new LinkScanner(text.folded())
        .first(host -> Domains.canonical(host).filter(this::isExcepted).isEmpty());
  }

  private boolean isExcepted(String host) {
    int dot = host.indexOf('.');
    return excepted.contains(host) || (dot >= 0 && isExcepted(host.substring(dot + 1)));
  }

  @Override
  public String definition() {
    return "{\"links\": {\"except\": " + Json.strings(written) + "}}";
  }
}
