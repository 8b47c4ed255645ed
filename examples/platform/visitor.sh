#!/bin/sh
# An agent with only JADE on its class path subscribes, and posts through the named member.
set -e
JARS=${SCRIPWATCH_JADE:+$SCRIPWATCH_JADE:}$(../../scripwatch classpath | tr : '\n' | grep -E '/(jade|commons-codec)-[^/]*$' | paste -sd: -)
export JARS
javac -cp "$JARS" -d target/classes Visitor.java
exec ./boot -container -agents "visitor${1:+-of-$1}:Visitor(${1:-member-120}@town)"
