package org.scripwatch.scrip.internal.rules;

/** Why a post cannot move yet. */
public enum Wait {
  /** Its poster has less than one token. */
  TOKEN,
  /** Nobody will or may monitor it. */
  VOLUNTEER
}
