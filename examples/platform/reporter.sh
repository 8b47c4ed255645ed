#!/bin/sh
# An agent with work of its own becomes a member.
set -e
JARS=$(../../scripwatch classpath)
export JARS
javac -cp "$JARS" -d target/classes Reporter.java Thermometer.java
exec ./boot -container -agents 'reporter:Reporter;thermometer:Thermometer'
