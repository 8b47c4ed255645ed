#!/bin/sh
# A Jason agent, in Jason's own JADE architecture, posts from its plan.
exec ./boot -container -agents 'poet:jason.infra.jade.JadeAgArch(poet.asl)'
