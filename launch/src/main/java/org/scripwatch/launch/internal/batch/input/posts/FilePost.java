package org.scripwatch.launch.internal.batch.input.posts;

import org.jspecify.annotations.Nullable;

/**
 * A post as it stands in a file.
 *
 * @param row its number among the file's posts, from 1
 * @param line the line on which it starts
 * @param id its id, which need not be unique; null without such a column
 * @param author null without an author column
 * @param text exactly as it was read
 * @param label true for a bad post; null for one that is not labelled
 */
public record FilePost(
    long row,
    long line,
    @Nullable String id,
    @Nullable String author,
    String text,
    @Nullable Boolean label) {}
