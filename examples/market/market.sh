#!/bin/sh
# Runs the market under its norms. Stop it with Ctrl-C.
#   --without  as plain JADE
#   --flag     bad messages are delivered, and recorded
#   --busy     with 3,000 orders, as fast as they go
set -eu
cd "$(dirname "$0")"
scenario=market.yaml
buyer=Buyer
for option; do
  case $option in
    --without) scenario= ;;
    --flag) scenario=flag.yaml ;;
    --busy) buyer=Wholesaler ;;
    *) echo "Usage: ./market.sh [--without | --flag] [--busy]" >&2 && exit 2 ;;
  esac
done
JARS=$(../../scripwatch classpath)
export JARS
javac -nowarn -cp "$JARS" -d target/classes Buyer.java Seller.java Wholesaler.java

agents="buyer:$buyer(dumper,grocer,sleeper);dumper:Seller(tea,2);grocer:Seller(tea,8)"
agents="$agents;sleeper:Seller(coffee,6,forgetful)"
set --
[ -z "$scenario" ] || set -- -services org.scripwatch.agents.NormService -scripwatch_scenario "$scenario"
exec ../platform/boot -local-port "${PORT:-1099}" "$@" -agents "$agents"
