#!/bin/sh
# Runs the market under its norms. Stop it with Ctrl-C.
#   --without  as plain JADE
#   --flag     bad messages are delivered, and recorded
#   --busy     with 3,000 orders, as fast as they go
#   --careful  with a buyer that reacts to a breach
#   --sanctions  under norms that demand a refund, and bar a seller who misses it
set -eu
cd "$(dirname "$0")"
scenario=market.yaml
buyer=Buyer
for option; do
  case $option in
    --without) scenario= ;;
    --flag) scenario=flag.yaml ;;
    --busy) buyer=Wholesaler ;;
    --careful) buyer=CarefulBuyer ;;
    --sanctions) buyer=RegularBuyer scenario=sanctions.yaml ;;
    *) echo "Usage: ./market.sh [--without | --flag] [--busy | --careful | --sanctions]" >&2 && exit 2 ;;
  esac
done
JARS=$(../../scripwatch classpath)
export JARS
javac -nowarn -cp "$JARS" -d target/classes ./*.java

sellers=dumper,grocer,sleeper
agents="dumper:Seller(tea,2);grocer:Seller(tea,8);sleeper:Seller(coffee,6,forgetful)"
if [ $buyer = CarefulBuyer ]; then
  sellers=$sellers,roaster
  agents="$agents;roaster:Seller(coffee,9)"
elif [ $buyer = RegularBuyer ]; then
  sellers=sleeper,roaster
  agents="sleeper:Seller(coffee,6,forgetful);roaster:Seller(coffee,9)"
fi
agents="buyer:$buyer($sellers);$agents"
set --
[ -z "$scenario" ] || set -- -services org.scripwatch.agents.NormService -scripwatch_scenario "$scenario"
exec ../platform/boot -local-port "${PORT:-1099}" "$@" -agents "$agents"
