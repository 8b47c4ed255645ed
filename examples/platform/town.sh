#!/bin/sh
# A platform with two bankers, the 120 founders, and Ann, who is new. An argument adds agents.
set -e
agents="north:org.scripwatch.agents.BankerAgent(town.yaml)"
agents="$agents;south:org.scripwatch.agents.BankerAgent(town.yaml)"
for name in $(seq -f member-%g 120) ann; do
  agents="$agents;$name:org.scripwatch.agents.MemberAgent(town.yaml)"
done
exec ./boot -name town -local-port "${PORT:-1099}" \
  -mtps "jade.mtp.http.MessageTransportProtocol(http://127.0.0.1:${TOWN_HTTP:-7778}/acc)" \
  -jade_mtp_http_parser org.scripwatch.agents.EnvelopeParser \
  -agents "$agents${1:+;$1}"
