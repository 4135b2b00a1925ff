package org.arcbound.model;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.list.mutable.FastList;

/** The parts of an instance that its {@code with} methods set. Only a new copy is changed. */
final class InstanceParts implements Cloneable {
  ImmutableList<Source> sources = new FastList<Source>().toImmutable();
  ImmutableList<Hub> hubs = new FastList<Hub>().toImmutable();
  ImmutableList<Rule> rules = new FastList<Rule>().toImmutable();
  Scenarios scenarios;
  boolean survival;
  List<String> notes = List.of();
  String capacityAdvice = "";

  InstanceParts(Scenarios scenarios) {
    this.scenarios = scenarios;
  }

  InstanceParts changed(Consumer<InstanceParts> change) {
    try {
      InstanceParts copy = (InstanceParts) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
