package org.scripwatch.agents.internal.roles.banker;

import jade.core.Agent;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.bank.internal.replica.Banker;
import org.scripwatch.bank.internal.state.certificate.BankerIdentity;

/**
 * What a banker's roles share.
 *
 * @param patienceMillis how long a request may go unrecorded, or a colleague be silent
 */
record BankerContext(
    Agent agent,
    BankerIdentity holder,
    Banker banker,
    Directory directory,
    Fitness fitness,
    long patienceMillis) {}
