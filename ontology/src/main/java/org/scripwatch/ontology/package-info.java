/** The FIPA-SL vocabulary in which Scripwatch agents talk. It needs JADE and nothing else. */
@NullMarked
package org.scripwatch.ontology;

import org.jspecify.annotations.NullMarked;
