package org.scripwatch.bank.internal.replica.seat;

import java.util.List;
import org.scripwatch.bank.internal.state.certificate.Certificate;
import org.scripwatch.bank.internal.state.certificate.Dispute;
import org.scripwatch.bank.internal.state.machine.StoredBlock;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** What one banker tells another. Any may be lost, repeated or late. */
public sealed interface PeerMessage {
  /** Writes its kind, then its fields. */
  void writeTo(StateWriter out);

  /** Reads what {@link #writeTo} wrote, or throws {@link IllegalArgumentException}. */
  static PeerMessage read(StateReader in) {
    String kind = in.text();
    return switch (kind) {
      case "raft" -> new Raft(in.count(), in.bytes());
      case "endorse" -> new Endorse(Certificate.parse(in.text()));
      case "forward" -> new Forward(Signed.read(in), in.flag());
      case "height" -> new Height(in.number());
      case "fetch" -> new Fetch(in.number());
      case "blocks" -> new Blocks(in.list(() -> StoredBlock.read(in)));
      case "halt" ->
          new Halt(new Dispute(Certificate.parse(in.text()), Certificate.parse(in.text())));
      default -> throw new IllegalArgumentException("no peer message is called " + kind);
    };
  }

  /** One of MicroRaft's messages, in the group that began with this epoch. */
  @SuppressWarnings("ArrayRecordComponent") // Passed on unchanged, and never compared.
  record Raft(int group, byte[] message) implements PeerMessage {
    @Override
    public void writeTo(StateWriter out) {
      out.text("raft").number(group).bytes(message);
    }
  }

  /** The sender's signature on a checkpoint. */
  record Endorse(Certificate endorsement) implements PeerMessage {
    @Override
    public void writeTo(StateWriter out) {
      out.text("endorse").text(endorsement.text());
    }
  }

  /** A command to be ordered: the sender's own, or one that is overdue. */
  record Forward(Signed command, boolean overdue) implements PeerMessage {
    @Override
    public void writeTo(StateWriter out) {
      command.writeTo(out.text("forward"));
      out.flag(overdue);
    }
  }

  /** The sender's ledger ends at this block. */
  record Height(long block) implements PeerMessage {
    @Override
    public void writeTo(StateWriter out) {
      out.text("height").number(block);
    }
  }

  /** Asks for the ledger from this block on. */
  record Fetch(long from) implements PeerMessage {
    @Override
    public void writeTo(StateWriter out) {
      out.text("fetch").number(from);
    }
  }

  /** Answers a fetch. */
  record Blocks(List<StoredBlock> storedBlocks) implements PeerMessage {
    @Override
    public void writeTo(StateWriter out) {
      out.text("blocks").each(storedBlocks, stored -> stored.writeTo(out));
    }
  }

  /** Why the sender has halted. */
  record Halt(Dispute dispute) implements PeerMessage {
    @Override
    public void writeTo(StateWriter out) {
      out.text("halt").text(dispute.endorsement().text()).text(dispute.other().text());
    }
  }
}
