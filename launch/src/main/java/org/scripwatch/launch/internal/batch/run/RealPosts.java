package org.scripwatch.launch.internal.batch.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.hosting.batch.Community;
import org.scripwatch.agents.internal.hosting.batch.Resumption;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.storage.CommunitySpec;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.batch.input.posts.FilePost;
import org.scripwatch.launch.internal.batch.input.posts.PostFile;
import org.scripwatch.launch.internal.batch.input.posts.PostReader;
import org.scripwatch.launch.internal.batch.results.DecidedPost;
import org.scripwatch.launch.internal.cli.Failure;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.rules.Rulebook;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;
import org.scripwatch.scrip.internal.settings.Settings;

/** A file of posts. A first pass finds its faults and its authors, and a second one posts it. */
final class RealPosts implements Workload {
  private final PostFile file;
  private final Norms norms;

  private final Set<String> authors = new LinkedHashSet<>();
  private final Settings settings;
  private final PostReader reader;
  private Hash digest = Hash.of("posts");
  private long size;
  private long posted;

  RealPosts(PostFile file, Norms norms, Scenario scenario, Consumer<String> warnings) {
    this.file = file;
    this.norms = norms;
    file.forEach(this::survey);
    if (size == 0) {
      throw new BadInputException(file.name(), "there are no posts in it");
    }
    int members = authors.isEmpty() ? DEFAULT_MEMBERS : authors.size();
    if (members == 1 && !scenario.has(Key.AGENTS)) {
      throw new BadInputException(
          file.name(), "its one author cannot monitor itself; add silent members with --agents 10");
    }
    settings = Settings.read(scenario, members, true, warnings);
    if (settings.agents() < authors.size()) {
      throw scenario.refusal(
          Key.AGENTS, "at least the " + authors.size() + " authors of " + file.name());
    }
    reader = file.open();
  }

  private void survey(FilePost post) {
    size++;
    file.doubtMarkup(post, norms);
    digest =
        digest.then(Json.line(Arrays.asList(post.id(), post.author(), post.text(), post.label())));
    // A custom condition can fail on a post, which must come out before the run starts.
    norms.check(post.text());
    if (post.author() != null
        && authors.add(post.author())
        && authors.size() > CommunitySpec.MOST_MEMBERS) {
      throw new BadInputException(
          file.name() + ", line " + post.line(),
          "this is author 10,001, and one JVM hosts 10,000 members; leave out --author-column");
    }
  }

  @Override
  public String source() {
    return String.valueOf(Path.of(file.name()).getFileName());
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Norms norms() {
    return norms;
  }

  @Override
  public List<String> members() {
    return Names.fill(authors, settings.agents());
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public String digest() {
    return digest.toString();
  }

  @Override
  public @Nullable CompletableFuture<DecidedPost> next(Community community, Resumption earlier) {
    FilePost post = reader.next();
    if (post == null ? posted < size : ++posted > size) {
      throw changed();
    }
    if (post == null) {
      return null;
    }
    String reference = Long.toString(post.row());
    return earlier
        .outcomeOf(reference)
        .orElseGet(
            () ->
                posterOf(post, community)
                    .thenCompose(member -> member.post(reference, post.text())))
        .thenApply(p -> DecidedPost.of(post.row(), post.id(), p.text(), p.decided(), post.label()));
  }

  private CompletableFuture<Member> posterOf(FilePost post, Community community) {
    if (post.author() == null) {
      return community.firstWhoCanPay(community.coins().posters(post.row()));
    }
    int author = community.founding().indexOf(post.author());
    if (author == Rulebook.NOBODY) {
      throw changed();
    }
    return CompletableFuture.completedFuture(community.member(author));
  }

  private Failure changed() {
    return new Failure(file.name() + " changed during the run");
  }

  @Override
  public void close() {
    reader.close();
    file.close();
  }
}
