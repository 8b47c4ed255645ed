#!/bin/sh
# The same visitor on a second platform, over HTTP.
set -e
JARS=$(../../scripwatch classpath)
export JARS
javac -cp "$JARS" -d target/classes Visitor.java
exec ./boot -name abroad -port "${ABROAD_PORT:-1100}" -local-port "${ABROAD_PORT:-1100}" \
  -mtps "jade.mtp.http.MessageTransportProtocol(http://127.0.0.1:${ABROAD_HTTP:-7779}/acc)" \
  -jade_mtp_http_parser org.scripwatch.agents.EnvelopeParser \
  -agents "tourist:Visitor(member-2@town,http://127.0.0.1:${TOWN_HTTP:-7778}/acc)"
