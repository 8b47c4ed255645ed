/** Ed25519 keys. JADE lets any agent forge a sender, so identity is a key and never an AID. */
@NullMarked
package org.scripwatch.bank.internal.state.keys;

import org.jspecify.annotations.NullMarked;
