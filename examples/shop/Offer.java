import java.io.Serializable;

/** A seller's answer to a call, which travels as a serialised object. */
record Offer(String item, double price) implements Serializable {}
