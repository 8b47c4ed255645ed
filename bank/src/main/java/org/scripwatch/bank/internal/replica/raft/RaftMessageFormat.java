package org.scripwatch.bank.internal.replica.raft;

import static org.scripwatch.bank.internal.replica.raft.RaftLogFormat.MODEL;

import io.microraft.model.log.SnapshotChunk;
import io.microraft.model.message.AppendEntriesFailureResponse;
import io.microraft.model.message.AppendEntriesRequest;
import io.microraft.model.message.AppendEntriesSuccessResponse;
import io.microraft.model.message.InstallSnapshotRequest;
import io.microraft.model.message.InstallSnapshotResponse;
import io.microraft.model.message.PreVoteRequest;
import io.microraft.model.message.PreVoteResponse;
import io.microraft.model.message.RaftMessage;
import io.microraft.model.message.TriggerLeaderElectionRequest;
import io.microraft.model.message.VoteRequest;
import io.microraft.model.message.VoteResponse;
import java.util.List;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** MicroRaft's messages as bytes. The sender is not among them: it is whoever signed. */
final class RaftMessageFormat {
  static final String GROUP = "bank";

  private RaftMessageFormat() {}

  static byte[] write(RaftMessage message) {
    StateWriter out = new StateWriter().number(message.getTerm());
    if (message instanceof AppendEntriesRequest m) {
      out.text("append").number(m.getPreviousLogTerm()).number(m.getPreviousLogIndex());
      out.number(m.getCommitIndex()).number(m.getFlowControlSequenceNumber());
      out.each(m.getLogEntries(), entry -> RaftLogFormat.write(out, entry));
    } else if (message instanceof AppendEntriesSuccessResponse m) {
      out.text("appended").number(m.getLastLogIndex()).number(m.getFlowControlSequenceNumber());
    } else if (message instanceof AppendEntriesFailureResponse m) {
      out.text("gap").number(m.getExpectedNextIndex()).number(m.getFlowControlSequenceNumber());
    } else if (message instanceof InstallSnapshotRequest m) {
      out.text("snapshot").flag(m.isSenderLeader()).number(m.getSnapshotTerm());
      out.number(m.getSnapshotIndex()).number(m.getFlowControlSequenceNumber());
      SnapshotChunk chunk = m.getSnapshotChunk();
      RaftLogFormat.write(out, m.getGroupMembersView()).flag(chunk != null);
      if (chunk != null) {
        RaftLogFormat.write(out, chunk);
      }
    } else if (message instanceof InstallSnapshotResponse m) {
      out.text("chunk").number(m.getSnapshotIndex()).number(m.getFlowControlSequenceNumber());
    } else if (message instanceof PreVoteRequest m) {
      out.text("pre-vote").number(m.getLastLogTerm()).number(m.getLastLogIndex());
    } else if (message instanceof PreVoteResponse m) {
      out.text("pre-voted").flag(m.isGranted());
    } else if (message instanceof VoteRequest m) {
      out.text("vote").number(m.getLastLogTerm()).number(m.getLastLogIndex()).flag(m.isSticky());
    } else if (message instanceof VoteResponse m) {
      out.text("voted").flag(m.isGranted());
    } else {
      TriggerLeaderElectionRequest m = (TriggerLeaderElectionRequest) message;
      out.text("take-over").number(m.getLastLogTerm()).number(m.getLastLogIndex());
    }
    return out.toBytes();
  }

  static RaftMessage read(RaftSeat from, byte[] bytes) {
    StateReader in = new StateReader(bytes);
    int term = in.count();
    String kind = in.text();
    return switch (kind) {
      case "append", "appended", "gap" -> readAppend(kind, from, term, in);
      case "snapshot", "chunk" -> readSnapshot(kind, from, term, in);
      default -> readElection(kind, from, term, in);
    };
  }

  private static RaftMessage readAppend(String kind, RaftSeat from, int term, StateReader in) {
    return switch (kind) {
      case "append" ->
          MODEL
              .createAppendEntriesRequestBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setPreviousLogTerm(in.count())
              .setPreviousLogIndex(in.number())
              .setCommitIndex(in.number())
              .setFlowControlSequenceNumber(in.number())
              .setLogEntries(in.list(() -> RaftLogFormat.readEntry(in)))
              .build();
      case "appended" ->
          MODEL
              .createAppendEntriesSuccessResponseBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setLastLogIndex(in.number())
              .setFlowControlSequenceNumber(in.number())
              .build();
      default ->
          MODEL
              .createAppendEntriesFailureResponseBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setExpectedNextIndex(in.number())
              .setFlowControlSequenceNumber(in.number())
              .build();
    };
  }

  private static RaftMessage readSnapshot(String kind, RaftSeat from, int term, StateReader in) {
    if (kind.equals("chunk")) {
      return MODEL
          .createInstallSnapshotResponseBuilder()
          .setGroupId(GROUP)
          .setSender(from)
          .setTerm(term)
          .setSnapshotIndex(in.number())
          .setFlowControlSequenceNumber(in.number())
          .build();
    }
    return MODEL
        .createInstallSnapshotRequestBuilder()
        .setGroupId(GROUP)
        .setSender(from)
        .setTerm(term)
        .setSenderLeader(in.flag())
        .setSnapshotTerm(in.count())
        .setSnapshotIndex(in.number())
        .setFlowControlSequenceNumber(in.number())
        .setGroupMembersView(RaftLogFormat.readView(in))
        .setSnapshotChunk(in.flag() ? RaftLogFormat.readChunk(in) : null)
        .setTotalSnapshotChunkCount(1)
        .setSnapshottedMembers(List.of(from))
        .build();
  }

  private static RaftMessage readElection(String kind, RaftSeat from, int term, StateReader in) {
    return switch (kind) {
      case "pre-vote" ->
          MODEL
              .createPreVoteRequestBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setLastLogTerm(in.count())
              .setLastLogIndex(in.number())
              .build();
      case "pre-voted" ->
          MODEL
              .createPreVoteResponseBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setGranted(in.flag())
              .build();
      case "vote" ->
          MODEL
              .createVoteRequestBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setLastLogTerm(in.count())
              .setLastLogIndex(in.number())
              .setSticky(in.flag())
              .build();
      case "voted" ->
          MODEL
              .createVoteResponseBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setGranted(in.flag())
              .build();
      case "take-over" ->
          MODEL
              .createTriggerLeaderElectionRequestBuilder()
              .setGroupId(GROUP)
              .setSender(from)
              .setTerm(term)
              .setLastLogTerm(in.count())
              .setLastLogIndex(in.number())
              .build();
      default -> throw new IllegalArgumentException("Raft has no message called " + kind);
    };
  }
}
