#!/bin/sh
# Scripwatch's own container joins the platform, with a new member who is a gateway too.
set -e
if [ ! -e target/invitation.txt ]; then
  ../../scripwatch invite --dir target/town --out target/invitation.txt
fi
exec ../../scripwatch join target/invitation.txt --dir target/guest --as bob --gateway \
  --platform "127.0.0.1:${PORT:-1099}"
