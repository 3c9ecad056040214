package dev.errand.release;

import dev.errand.Environment;
import dev.errand.Scope;
import java.util.List;

/**
 * One program, written in Java and in Kotlin, that calls all of core's main API. Neither may use a
 * cast or give a call explicit type arguments: if one seems needed, mend the API.
 */
public interface Caller {
  /** Builds tasks in every way, and returns their results. */
  List<String> compose() throws Exception;

  /** Runs a job on an event loop, with every setting of an environment, and returns its log. */
  List<String> configure() throws Exception;

  /** Starts jobs, a slot, topics and schedules, and returns the scope that delivers to the log. */
  Scope show(Environment environment, List<String> log);
}
