package org.scripwatch.agents.internal.platform.acl;

import static java.util.Objects.requireNonNullElse;
import static org.scripwatch.agents.internal.platform.acl.Content.required;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Surroundings;
import org.scripwatch.ontology.Breach;
import org.scripwatch.ontology.Breached;
import org.scripwatch.ontology.Check;
import org.scripwatch.ontology.Examine;
import org.scripwatch.ontology.Field;
import org.scripwatch.ontology.Message;
import org.scripwatch.ontology.Obligation;
import org.scripwatch.ontology.Post;
import org.scripwatch.ontology.Send;

/** Messages, transcripts, accusations and breaches as the ontology's terms, and back. */
final class ConversationTerms {
  private static final String ELSEWHERE = "elsewhere";
  private static final String VIOLATED = "violated";
  private static final String BREACHED = "breached";

  private ConversationTerms() {}

  static Send send(Post post, MessageDetails details) {
    MessageDetails.Placement place = details.placement();
    return new Send(
        new Message(
            post,
            details.conversation(),
            details.act(),
            details.receivers(),
            fields(details.fields()),
            place.time() == 0 ? null : place.time()),
        place.afterSender().isEmpty() && place.afterSequence() == 0
            ? null
            : new Post(null, place.afterSender(), place.afterSequence(), null, null),
        place.heard(),
        place.closes());
  }

  static MessageDetails read(Send send) throws NotUnderstood {
    Message message = send.message();
    Post after = requireNonNullElse(send.after(), new Post(null, "", 0L, null, null));
    return new MessageDetails(
        required(message.conversation(), "conversation"),
        message.act(),
        message.receivers(),
        readFields(message),
        new MessageDetails.Placement(
            required(after.author(), "author"),
            required(after.sequence(), "sequence"),
            send.heard(),
            requireNonNullElse(message.time(), 0L),
            send.closes()));
  }

  static Examine examine(Check check, CheckRequest request) {
    List<Message> transcript = new ArrayList<>();
    for (var message : request.messages()) {
      Post post =
          new Post(
              request.posts().get(transcript.size()), message.sender(), null, null, message.text());
      transcript.add(
          new Message(
              post,
              request.surroundings().elsewhere().contains(transcript.size()) ? ELSEWHERE : null,
              message.act(),
              message.receivers(),
              fields(message.fields()),
              message.time().toEpochMilli()));
    }
    for (Surroundings.Recorded offence : request.surroundings().offences()) {
      transcript.add(
          new Message(
              new Post(offence.post(), offence.agent(), null, null, ""),
              offence.isBreach() ? BREACHED : VIOLATED,
              offence.norm(),
              List.of(),
              List.of(),
              offence.time()));
    }
    CheckRequest.Due due = request.due();
    return new Examine(
        check,
        transcript,
        due == null
            ? null
            : new Obligation(
                due.norm(),
                new Post(request.posts().get(request.subject()), null, null, null, null),
                due.receiver().isEmpty() ? List.of() : List.of(due.receiver()),
                due.deadline()));
  }

  static CheckRequest read(Examine examine, long subject) throws NotUnderstood {
    List<Long> posts = new ArrayList<>();
    var messages = new ArrayList<org.scripwatch.conversation.Message>();
    List<Integer> elsewhere = new ArrayList<>();
    List<Surroundings.Recorded> offences = new ArrayList<>();
    for (Message message : examine.transcript()) {
      Post post = message.post();
      if (ELSEWHERE.equals(message.conversation())) {
        elsewhere.add(posts.size());
      } else if (VIOLATED.equals(message.conversation())
          || BREACHED.equals(message.conversation())) {
        offences.add(
            new Surroundings.Recorded(
                required(post.number(), "number"),
                message.act(),
                required(post.author(), "author"),
                required(message.time(), "time"),
                BREACHED.equals(message.conversation())));
        continue;
      }
      posts.add(required(post.number(), "number"));
      messages.add(
          new org.scripwatch.conversation.Message(
              message.act(),
              required(post.author(), "author"),
              message.receivers(),
              Instant.ofEpochMilli(required(message.time(), "time")),
              required(post.text(), "text"),
              readFields(message)));
    }
    Obligation due = examine.obligation();
    return new CheckRequest(
        posts,
        messages,
        posts.indexOf(subject),
        due == null
            ? null
            : new CheckRequest.Due(
                due.norm(),
                due.receivers().stream().findFirst().orElse(""),
                required(due.deadline(), "deadline")),
        new Surroundings(elsewhere, offences));
  }

  static Breached breached(Notice.Breached notice) {
    Post post = new Post(notice.post(), notice.member(), null, null, null);
    return new Breached(
        new Breach(
            notice.conversation(),
            new Obligation(notice.norm(), post, notice.receivers(), null),
            notice.monitor()));
  }

  static Notice.Breached read(Breached breached) throws NotUnderstood {
    Breach breach = breached.breach();
    Obligation obligation = breach.obligation();
    return new Notice.Breached(
        required(obligation.post().author(), "author"),
        breach.conversation(),
        required(obligation.post().number(), "number"),
        obligation.norm(),
        obligation.receivers(),
        breach.monitor());
  }

  private static List<Field> fields(Map<String, String> fields) {
    return new TreeMap<>(fields)
        .entrySet().stream().map(field -> new Field(field.getKey(), field.getValue())).toList();
  }

  private static Map<String, String> readFields(Message message) throws NotUnderstood {
    Map<String, String> fields = new HashMap<>();
    for (Field field : message.fields()) {
      if (fields.put(field.name(), field.value()) != null) {
        throw new NotUnderstood("two fields of a message have one name");
      }
    }
    return fields;
  }
}
