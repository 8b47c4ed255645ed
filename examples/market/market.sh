#!/bin/sh
# Runs the market under its norms, or with "--without" as plain JADE. Stop it with Ctrl-C.
set -eu
cd "$(dirname "$0")"
JARS=$(../../scripwatch classpath)
export JARS
javac -nowarn -cp "$JARS" -d target/classes Buyer.java Seller.java

agents='buyer:Buyer(dumper,grocer,sleeper);dumper:Seller(tea,2);grocer:Seller(tea,8)'
agents="$agents;sleeper:Seller(coffee,6,forgetful)"
if [ "${1:-}" = --without ]; then
  set --
else
  set -- -services org.scripwatch.agents.NormService -scripwatch_scenario market.yaml
fi
exec ../platform/boot -local-port "${PORT:-1099}" "$@" -agents "$agents"
