package org.scripwatch.agents.internal.bank;

import java.util.List;
import org.scripwatch.agents.internal.certificate.Checkpoint;
import org.scripwatch.agents.internal.certificate.NoticeTree;
import org.scripwatch.agents.internal.protocol.Notice;

/** Entries that are stored and certified together, with the notices that follow from them. */
public record Block(
    Checkpoint checkpoint, List<Entry> entries, List<Notice> notices, NoticeTree tree) {}
